//! Under `/api` even a wrong address is answered in JSON.

use kit::{Error, Result};

pub fn get() -> Result {
    Err(Error::not_found())
}

pub fn post() -> Result {
    get()
}

pub fn put() -> Result {
    get()
}

pub fn patch() -> Result {
    get()
}

pub fn delete() -> Result {
    get()
}
