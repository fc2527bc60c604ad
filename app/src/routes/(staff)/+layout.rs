use crate::prelude::*;

/// The parts that the actor may open.
#[derive(Serialize, Deserialize)]
pub struct Workshop {
    parts: Vec<(String, String)>,
}

#[load]
fn load(actor: &Actor) -> Result<Workshop> {
    Ok(Workshop {
        parts: crate::areas::open_to(actor, super::parts::all())
            .map(|(href, name)| (href.into(), name.to_owned()))
            .collect(),
    })
}

pub fn view(data: Data<Workshop>, children: Children) -> impl IntoView {
    let tabs = move || section_links(&data.get().parts);
    view! {
        <nav class="tabs lead" aria-label="Maintenance">{tabs}</nav>
        {children()}
    }
}
