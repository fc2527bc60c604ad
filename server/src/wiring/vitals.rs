use std::sync::atomic::Ordering;

use crate::Db;

/// What a node can say of itself without asking the database.
pub struct Vitals {
    pub is_database_reachable: bool,
    pub connections: usize,
    pub idle_connections: usize,
    pub sockets: usize,
    /// Since it started.
    pub messages_sent: u64,
}

impl Db {
    pub fn vitals(&self) -> Vitals {
        Vitals {
            is_database_reachable: !self.bus().is_cut_for_long(),
            connections: (self.pool.size() + self.reserved.size()) as usize,
            idle_connections: self.pool.num_idle() + self.reserved.num_idle(),
            sockets: self.bus().hub.len(),
            messages_sent: self.bus().messages_sent.load(Ordering::Relaxed),
        }
    }
}
