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
    let (canonical, summary) =
        (services.absolute(href!("/about")), format!("About {}.", brand.name));
    Ok(About {
        html: catalogue::markdown::to_html(&brand.about),
        metadata: Metadata::new("website", "About", canonical, summary),
    })
}

pub fn view(data: Data<About>) -> impl IntoView {
    let own_text = move || view! { <div class="product-details" dir="auto" inner_html=data.get().html.clone()></div> };
    view! {
        <MetadataTags metadata=data.get_untracked().metadata.clone() />
        <article class="prose">
            <Heading text="About" />
            <Show when=move || data.get().html.is_empty() fallback=own_text><Standard /></Show>
        </article>
    }
}

#[component]
fn Standard() -> impl IntoView {
    view! {
        <p>"This is our catalogue. Our own staff keep it, so what you see is what we work with."</p>
        <h2>"Looking for something?"</h2>
        <p>
            <a href=href!("/products-display")>"Browse the products"</a> ", or " <a href=href!("/inventory_search")>"search"</a>
            " by name, number or description. You need no account for either."
        </p>
        <h2>"Have a question?"</h2>
        <p>
            <a href=href!("/contact")>"Ask us"</a> ", with no account. With one, you can also " <a href=href!("/chat")>"write to one of us"</a>
            ". That conversation is between you and the person that you chose, and nobody else here can open it. "
            "Others see your name, and never your email address."
        </p>
    }
}
