use model::catalogue::ProductRules;

use crate::prelude::*;

/// What a product's form is checked by, and what it offers.
#[derive(Serialize, Deserialize)]
pub struct Choices {
    pub rules: ProductRules,
    pub categories: Vec<String>,
    /// Each one's id and name, after an option for nobody.
    pub contacts: Vec<(String, String)>,
}

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::List, Resource::Product)?)
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Choices> {
    let contacts = catalogue::contacts(db, actor)
        .await?
        .into_iter()
        .map(|person| (person.id.to_string(), person.name));
    Ok(Choices {
        rules: db.product_rules().clone(),
        categories: catalogue::categories(db, actor, catalogue::Shelf::Visible).await?,
        contacts: [(String::new(), t!("Nobody").to_owned())].into_iter().chain(contacts).collect(),
    })
}

pub fn view(data: Data<Choices>, children: Children) -> impl IntoView {
    let options = move || {
        data.get()
            .categories
            .iter()
            .cloned()
            .map(|category| view! { <option value=category></option> })
            .collect_view()
    };
    view! {
        {children()}
        <datalist id="categories">{options}</datalist>
    }
}
