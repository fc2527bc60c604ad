use crate::prelude::*;

/// The parts that the actor may open.
#[derive(Serialize, Deserialize)]
pub struct Workshop {
    parts: Vec<(String, String)>,
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Workshop> {
    let mut parts = super::parts::all();
    if !server::languages::get(db, actor).await?.languages.further.is_empty() {
        parts.push((
            href!("/products-translations"),
            t!("Translations"),
            Operation::List,
            Resource::Product,
        ));
    }
    Ok(Workshop {
        parts: crate::areas::open_to(actor, parts)
            .map(|(href, name)| (href.into(), name.to_owned()))
            .collect(),
    })
}

pub fn view(data: Data<Workshop>, children: Children) -> impl IntoView {
    let tabs = move || section_links(&data.get().parts);
    view! {
        <nav class="tabs lead" aria-label=t!("Maintenance")>{tabs}</nav>
        {children()}
    }
}
