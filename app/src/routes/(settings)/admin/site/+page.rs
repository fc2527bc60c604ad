use model::{
    catalogue::{PriceVisibility, StockVisibility},
    site::{ContactDetails, HomeForm, PageLink, Policy},
};

use super::{
    home_panels::{BannerPanel, HomePanel},
    page_fields::PageFields,
};
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Window {
    policy: Policy,
    home: HomeForm,
    /// Those that the home page could show.
    categories: Vec<String>,
    /// The URL of its narrowest file.
    banner: Option<String>,
    contact: ContactDetails,
    pages: Vec<PageLink>,
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Window> {
    let site = server::site::get(db, actor).await?;
    let home = server::site::home_form(db, actor).await?;
    let mut categories = catalogue::categories(db, actor, catalogue::Shelf::Published).await?;
    let unlisted = home.categories.iter().filter(|path| !categories.contains(path));
    categories.extend(Vec::from_iter(unlisted.cloned()));
    let banner = site.banner.as_ref().and_then(|banner| {
        Some(href!("/banner/[id=uuid]/[width]", banner.id, banner.widths.first()?).into())
    });
    Ok(Window {
        policy: catalogue::policy(db, actor).await?,
        home,
        categories,
        banner,
        contact: site.contact.clone(),
        pages: site.pages.clone(),
    })
}

#[action]
async fn policy(event: &Event, db: &Db, actor: &Actor, form: model::site::PolicyForm) -> Result {
    server::site::set_policy(db, actor, &form).await?;
    event.notify(t!("Saved what customers see."));
    Ok(())
}

#[action]
async fn home(event: &Event, db: &Db, actor: &Actor, form: HomeForm) -> Result {
    server::site::set_home(db, actor, &form).await?;
    event.notify(t!("Saved the home page."));
    Ok(())
}

#[action]
async fn set_banner(db: &Db, actor: &Actor, form: FormData) -> Result {
    let Some(file) = form.file("banner") else {
        return fail(422, [("banner", t!("Choose a picture."))]);
    };
    Ok(server::site::set_banner(db, actor, Some(file.bytes.clone())).await?)
}

#[action]
async fn remove_banner(db: &Db, actor: &Actor) -> Result {
    Ok(server::site::set_banner(db, actor, None::<Vec<u8>>).await?)
}

#[action]
async fn footer(event: &Event, db: &Db, actor: &Actor, form: ContactDetails) -> Result {
    server::site::set_contact(db, actor, &form).await?;
    event.notify(t!("Saved the footer."));
    Ok(())
}

#[action]
async fn add_page(event: &Event, db: &Db, actor: &Actor, form: model::site::PageForm) -> Result {
    let slug = server::site::pages::create(db, actor, &form).await?;
    event.notify(t!("Added the page, at {path}.", path = format!("/pages/{slug}")));
    Ok(())
}

pub fn view(data: Data<Window>) -> impl IntoView {
    view! {
        <Heading text=t!("Shop window")><a href=href!("/")>{t!("See the home page")}</a></Heading>
        <PolicyPanel policy=data.map(|window| window.policy) />
        <HomePanel home=data.map(|window| window.home.clone()) categories=data.map(|window| window.categories.clone()) />
        <BannerPanel url=data.map(|window| window.banner.clone()) />
        <FooterPanel contact=data.map(|window| window.contact.clone()) />
        <PagesPanel pages=data.map(|window| window.pages.clone()) />
    }
}

#[component]
fn PolicyPanel(policy: Signal<Policy>) -> impl IntoView {
    let prices =
        PriceVisibility::ALL.iter().map(|each| (each.to_string(), each.description().to_owned()));
    let stock =
        StockVisibility::ALL.iter().map(|each| (each.to_string(), each.description().to_owned()));
    let (prices, stock) = (Vec::from_iter(prices), Vec::from_iter(stock));
    view! {
        <Panel
            title=t!("Prices and stock")
            about=t!("What you hide is also left out of the API, the filters and the feeds. Those who maintain products or answer questions still see it.")
        >
            <Form action=POLICY class="stack">
                <FormMessage />
                <Select
                    name="prices"
                    label=t!("Who sees prices")
                    options=prices
                    value=Signal::derive(move || policy.get().prices.to_string())
                />
                <Select
                    name="stock"
                    label=t!("What they see of the stock")
                    options=stock
                    value=Signal::derive(move || policy.get().stock.to_string())
                />
                <Checkbox
                    name="has_quote_list"
                    label=t!("Customers can send a quote list")
                    checked=Signal::derive(move || policy.get().has_quote_list)
                />
                <Submit class="button">{t!("Save prices and stock")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn FooterPanel(contact: Signal<ContactDetails>) -> impl IntoView {
    let text = move |read: fn(&ContactDetails) -> &String| {
        Signal::derive(move || read(&contact.read()).clone())
    };
    view! {
        <Panel title=t!("Footer") about=t!("It is at the foot of every page. What you leave blank is left out.")>
            <Form action=FOOTER validate=Validator::new(|form: ContactDetails| form.parse()) class="stack">
                <FormMessage />
                <Field name="address" label=t!("Postal address") kind="textarea" value=text(|contact| &contact.address) />
                <Field name="phone" label=t!("Phone") kind="tel" value=text(|contact| &contact.phone) />
                <Field name="email" label=t!("Email") inputmode="email" value=text(|contact| &contact.email) />
                <Field
                    name="opening_hours"
                    label=t!("Opening hours")
                    value=text(|contact| &contact.opening_hours)
                    hint=t!("As in: Monday to Friday, 9 to 5. The question box tells them too.")
                />
                <Submit class="button">{t!("Save footer")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn PagesPanel(pages: Signal<Vec<PageLink>>) -> impl IntoView {
    let row = |PageLink { slug, title }| {
        let (public, editor) = (href!("/pages/[slug]", slug), href!("/admin/site/[slug]", slug));
        let label = t!("Edit {name}", name = title);
        view! { <li><div><a href=public><bdi>{title}</bdi></a></div><a class="button" href=editor aria-label=label>{t!("Edit")}</a></li> }
    };
    view! {
        <Panel title=t!("Pages") about=t!("Up to 50, such as a legal notice and a privacy statement. The footer links to each.")>
            <ul class="rows">{move || pages.get().into_iter().map(row).collect_view()}</ul>
            <Form action=ADD_PAGE class="stack">
                <PageFields />
                <Submit class="button">{t!("Add page")}</Submit>
            </Form>
        </Panel>
    }
}
