// expected `Data<String>`, found `Data<u32>`
use kit::prelude::*;

#[load]
fn load() -> Result<u32> {
    Ok(1)
}

pub fn view(data: Data<String>) -> String {
    data.get().to_string()
}
