use std::sync::{Arc, Mutex};

#[derive(Clone, Default)]
pub struct Book(Arc<Mutex<Vec<String>>>);

impl Book {
    pub fn names(&self) -> Vec<String> {
        self.0.lock().expect("nothing panics with the lock").clone()
    }

    pub fn sign(&self, name: String) {
        self.0.lock().expect("nothing panics with the lock").push(name);
    }
}
