use kit::prelude::*;

use super::id::page::Item;

#[derive(Serialize, Deserialize)]
pub struct Section {
    pub run: u32,
}

#[load]
async fn load(event: &Event, gates: &crate::backend::Gates) -> Result<Section> {
    event.depends("section");
    // The page's load opens this gate, so the two can finish only by running side by side.
    if let Some(gate) = event.query("meet") {
        gates.pass(&gate).await;
    }
    Ok(Section { run: crate::backend::run_number() })
}

pub fn view(data: Data<Section>, children: Children) -> impl IntoView {
    let page = page();
    view! {
        <p id="section-run">{move || data.get().run}</p>
        <p id="seen-by-layout">{move || format!("{:?} {:?}", page.param("id"), page.data::<Item>().map(|item| item.id))}</p>
        <button on:click=|_| kit::invalidate("section")>"Invalidate section"</button>
        <button on:click=|_| kit::invalidate("item")>"Invalidate item"</button>
        <button on:click=|_| kit::invalidate("/api/greeting")>"Invalidate greeting"</button>
        <button on:click=|_| kit::invalidate_all()>"Invalidate all"</button>
        {children()}
    }
}
