use model::organisations::{Organisation, OrganisationRole};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Visit {
    pub organisation: Organisation,
    /// The highest role that the viewer may give, or act on.
    pub reach: Option<OrganisationRole>,
    pub is_staff: bool,
}

#[guard]
async fn guard(db: &Db, actor: &Actor, id: model::OrganisationId) -> Result {
    Ok(organisations::get(db, actor, id).await.map(drop)?)
}

#[load]
async fn load(db: &Db, actor: &Actor, id: model::OrganisationId) -> Result<Visit> {
    let organisations::Powers { reach, is_staff } = organisations::powers(db, actor, id).await?;
    Ok(Visit { organisation: organisations::get(db, actor, id).await?, reach, is_staff })
}

pub fn view(data: Data<Visit>, id: String, children: Children) -> impl IntoView {
    let tabs = data.get_untracked().is_staff.then(|| {
        view! {
            <nav class="tabs" aria-label=t!("This organisation")>
                <NavLink href=href!("/organisations/[id]", id)>{t!("Members")}</NavLink>
                <NavLink href=href!("/organisations/[id]/prices", id)>{t!("Prices")}</NavLink>
                <NavLink href=href!("/organisations/[id]/range", id)>{t!("Own products")}</NavLink>
                <NavLink href=href!("/organisations/[id]/settings", id)>{t!("Settings")}</NavLink>
                <a href=href!("/admin/organisations")>{t!("All organisations")}</a>
            </nav>
        }
    });
    view! {
        <div class="settings">
            <Heading text=move || data.get().organisation.name.clone()>
                <a class="button" href=href!("/api/v1/organisations/[id]/price-list", id) download>{t!("Download the price list")}</a>
            </Heading>
            {tabs}
            {children()}
        </div>
    }
}
