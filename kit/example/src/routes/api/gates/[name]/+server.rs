use kit::{Result, server::StatusCode};

use crate::backend::Gates;

pub fn delete(gates: &Gates, name: String) -> Result<StatusCode> {
    gates.open(&name);
    Ok(StatusCode::NO_CONTENT)
}
