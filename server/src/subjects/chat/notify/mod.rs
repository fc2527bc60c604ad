//! Telling people of messages that they have not read. Whether they are still a member, and have still
//! not read, is checked at the last moment.

pub mod email;
pub mod push;
pub(crate) mod push_job;
mod push_service;
