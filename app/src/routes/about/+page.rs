use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct About {
    /// The company's own text, sanitised. Blank if it has written none.
    html: String,
    metadata: Metadata,
}

#[load]
async fn load(db: &Db, actor: &Actor, services: &Services) -> Result<About> {
    let brand = server::brand::get(db, actor).await?;
    let texts = server::languages::texts(db).await?;
    let (canonical, summary) =
        (services.absolute(href!("/about")), t!("About {company}.", company = brand.name));
    Ok(About {
        html: keeping_language_in(catalogue::markdown::to_html(
            texts.at(model::languages::Place::About, &brand.about),
        )),
        metadata: Metadata::new("website", t!("About"), canonical, summary),
    })
}

pub fn view(data: Data<About>) -> impl IntoView {
    let own_text = move || view! { <div class="product-details" dir="auto" inner_html=data.get().html.clone()></div> };
    view! {
        <MetadataTags metadata=data.get_untracked().metadata.clone() />
        <article class="prose">
            <Heading text=t!("About") />
            <Show when=move || data.get().html.is_empty() fallback=own_text><Standard /></Show>
        </article>
    }
}

#[component]
fn Standard() -> impl IntoView {
    let browse = view! { <a href=href!("/products-display")>{t!("Browse the products")}</a> };
    let search =
        view! { <a href=href!("/inventory_search")>{t!("search" as "…, or search by name")}</a> };
    let ask_us = view! { <a href=href!("/contact")>{t!("Ask us")}</a> };
    let write_to_one_of_us = view! { <a href=href!("/chat")>{t!("write to one of us")}</a> };
    view! {
        <p>{t!("This is our catalogue. Our own staff keep it, so what you see is what we work with.")}</p>
        <h2>{t!("Looking for something?")}</h2>
        <p>{rich!("{browse}, or {search} by name, number or description. You need no account for either.")}</p>
        <h2>{t!("Have a question?")}</h2>
        <p>
            {rich!("{ask_us}, with no account. With one, you can also {write_to_one_of_us}.")} " "
            {t!("That conversation is between you and the person that you chose, and nobody else here can open it.")} " "
            {t!("Others see your name, and never your email address.")}
        </p>
    }
}
