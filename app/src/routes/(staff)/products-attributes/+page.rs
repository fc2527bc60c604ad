use model::catalogue::{Attribute, Branch, CategoryDetails};

use super::{
    attribute_list::{AttributeEditor, AttributeList},
    category_list::{CategoryEditor, CategoryList},
};
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Vocabulary {
    attributes: Vec<Attribute>,
    categories: Vec<Branch>,
    /// Of the category that is being changed.
    details: Option<CategoryDetails>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Vocabulary> {
    let categories = catalogue::category_tree::list(db, actor).await?;
    let is_listed = |path: &String| categories.iter().any(|each| each.path == *path);
    let details = match event.query("category").filter(is_listed) {
        Some(path) => Some(catalogue::category_tree::get(db, actor, &path).await?),
        None => None,
    };
    Ok(Vocabulary {
        attributes: catalogue::attributes::list(db, actor).await?,
        categories,
        details,
    })
}

#[action]
async fn change_attribute(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let asked = super::asked::Asked::read(&form)?;
    let changes = model::catalogue::AttributeForm {
        name: asked.name,
        public: asked.is_shown,
        position: asked.position,
    };
    let attribute =
        keeping_form(catalogue::attributes::update(db, actor, &asked.subject, changes).await)?;
    event.notify(if attribute.public {
        t!("Saved “{name}”, which is public.", name = attribute.name)
    } else {
        t!("Saved “{name}”, which is private.", name = attribute.name)
    });
    if asked.is_from_list { Ok(()) } else { redirect(href!("/products-attributes")) }
}

#[action]
async fn delete_attribute(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let name = super::asked::Asked::read(&form)?.subject;
    let count = keeping_form(catalogue::attributes::delete(db, actor, &name).await)?;
    event.notify(plural!(
        count,
        "Took “{name}” off {count} product.",
        "Took “{name}” off {count} products."
    ));
    redirect(href!("/products-attributes"))
}

#[action]
async fn change_category(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let asked = super::asked::Asked::read(&form)?;
    let status = asked.is_shown.map(model::catalogue::Status::published_if);
    let [title, description] =
        ["title", "description"].map(|field| form.values.get(field).map(str::to_owned));
    let changes = model::catalogue::CategoryForm {
        name: asked.name,
        position: asked.position,
        status,
        title,
        description,
    };
    let path =
        keeping_form(catalogue::category_tree::update(db, actor, &asked.subject, changes).await)?;
    event.notify(t!("Saved “{path}”."));
    if asked.is_from_list { Ok(()) } else { redirect(href!("/products-attributes")) }
}

#[action]
async fn delete_category(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let path = super::asked::Asked::read(&form)?.subject;
    let count = keeping_form(catalogue::category_tree::delete(db, actor, &path).await)?;
    event.notify(plural!(
        count,
        "Took {count} product out of “{path}”.",
        "Took {count} products out of “{path}”."
    ));
    redirect(href!("/products-attributes"))
}

pub fn view(data: Data<Vocabulary>) -> impl IntoView {
    let page = page();
    let editor = move || {
        let (url, Vocabulary { attributes, categories, details }) = (page.url(), &*data.get());
        let attribute = url.query("attribute");
        let attribute = attributes.iter().position(|each| Some(&each.name) == attribute.as_ref());
        let category = details.clone().and_then(|details| {
            Some((categories.iter().find(|each| each.path == details.name)?.clone(), details))
        });
        let (names, paths) = (
            attributes.iter().map(|each| each.name.clone()),
            categories.iter().map(|each| each.path.clone()),
        );
        view! {
            {attribute.map(|place| view! { <AttributeEditor attribute=attributes[place].clone() place names=names.collect() /> })}
            {category.map(|(branch, details)| view! { <CategoryEditor branch details paths=paths.collect() /> })}
        }
    };
    view! {
        <div class="settings">
            <Heading text=t!("Attributes and categories") />
            {editor}
            <AttributeList attributes=data.map(|data| data.attributes.clone()) />
            <CategoryList branches=data.map(|data| data.categories.clone()) />
        </div>
    }
}
