use crate::prelude::*;

pub fn get() -> Result<Response> {
    Ok(([("content-type", "text/javascript")], include_str!("worker.ts")).into_response())
}
