use kit::prelude::*;

use crate::routes::layout::Root;

#[derive(Serialize, Deserialize)]
pub struct Item {
    pub id: u32,
    run: u32,
}

#[load]
async fn load(event: &Event, gates: &crate::backend::Gates, id: u32) -> Result<Item> {
    event.depends("item");
    if let Some(gate) = event.query("meet") {
        gates.open(&gate);
    }
    if let Some(gate) = event.query("wait") {
        gates.pass(&gate).await;
    }
    Ok(Item { id, run: crate::backend::run_number() })
}

pub fn view(data: Data<Item>, parent: Data<Root>) -> impl IntoView {
    view! {
        <Title text=move || format!("Item {}", data.get().id) />
        <h1>{move || format!("Item {} for {}", data.get().id, parent.get().visitor)}</h1>
        <p id="item-run">{move || data.get().run}</p>
        <input aria-label="Scratch" />
    }
}
