use kit::{prelude::*, server::Json};

pub fn get(event: &Event) -> Result<Json<String>> {
    let name = event.cookie("name").unwrap_or_else(|| "nobody".to_owned());
    Ok(Json(format!("Greeting {} for {name}", crate::backend::run_number())))
}
