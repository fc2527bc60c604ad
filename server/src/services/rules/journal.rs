use std::sync::Arc;

use parking_lot::Mutex;

use super::table::{Operation, Resource};

/// The rules that have been required of a stand-in, each once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Journal(Arc<Mutex<Vec<(Operation, Resource)>>>);

impl Journal {
    pub(super) fn note(&self, operation: Operation, resource: Resource) {
        let mut asked = self.0.lock();
        if !asked.contains(&(operation, resource)) {
            asked.push((operation, resource));
        }
    }

    pub(super) fn asked(&self) -> Vec<(Operation, Resource)> {
        self.0.lock().clone()
    }
}
