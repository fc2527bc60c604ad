use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Article {
    title: String,
    /// Sanitised.
    html: String,
    metadata: Metadata,
}

#[load]
async fn load(db: &Db, actor: &Actor, services: &Services, slug: String) -> Result<Article> {
    let page = server::site::pages::get(db, actor, &slug).await?;
    let canonical = services.absolute(href!("/pages/[slug]", page.slug));
    let summary = if page.summary.is_empty() { page.title.clone() } else { page.summary };
    let metadata = Metadata::new("article", &page.title, canonical, summary);
    Ok(Article { title: page.title, html: keeping_language_in(page.html), metadata })
}

pub fn view(data: Data<Article>) -> impl IntoView {
    view! {
        <MetadataTags metadata=data.get_untracked().metadata.clone() />
        <article class="prose">
            <Heading text=move || data.get().title.clone() />
            <div class="product-details" dir="auto" inner_html=move || data.get().html.clone()></div>
        </article>
    }
}
