use model::site::PageForm;

use crate::{prelude::*, routes::settings::admin::site::page_fields::PageFields};

#[load]
async fn load(db: &Db, actor: &Actor, slug: String) -> Result<PageForm> {
    Ok(server::site::pages::source(db, actor, &slug).await?)
}

#[action]
async fn update(event: &Event, db: &Db, actor: &Actor, slug: String, form: PageForm) -> Result {
    let slug = keeping_form(server::site::pages::update(db, actor, &slug, &form).await)?;
    event.notify(t!("Saved the page."));
    redirect(href!("/admin/site/[slug]", slug))
}

#[action]
async fn delete(event: &Event, db: &Db, actor: &Actor, slug: String) -> Result {
    server::site::pages::delete(db, actor, &slug).await?;
    event.notify(t!("Deleted the page."));
    redirect(href!("/admin/site"))
}

pub fn view(data: Data<PageForm>, slug: String) -> impl IntoView {
    let public = href!("/pages/[slug]", slug);
    view! {
        <Heading text=move || t!("Edit {name}", name = data.get().title.clone())><a href=public>{t!("See the page")}</a></Heading>
        <Panel title=t!("Page") about=t!("With a new web address, links to the old one stop working.")>
            <Form action=UPDATE class="stack">
                <PageFields written=data.map(PageForm::clone) />
                <Submit>{t!("Save page")}</Submit>
            </Form>
            <Confirm label=t!("Delete page") question=t!("Its text will be gone for good.") form=DELETE>
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </Confirm>
        </Panel>
    }
}
