//! An agent's tools for the catalogue.

use catalogue::{BulkAction, BulkForm, Listing, Shelf};
use model::{
    Limit,
    catalogue::{FilterForm, ProductForm, ProductNumber, RepricingForm},
};
use serde_json::{Value, json};
use server::Result;

use super::tool::Tool;
use crate::prelude::*;

pub fn all() -> Vec<Tool> {
    use Operation::{Create, Get, List, Update};
    use Resource::{Product, PublishedProduct};
    vec![
        Tool::new(
            "search_products",
            "Searches or lists the products. A long description is cut short.",
            (List, PublishedProduct),
            search,
        ),
        Tool::new("get_product", "Reads one product whole.", (Get, PublishedProduct), get),
        Tool::new(
            "create_product",
            "Creates a product. It needs a number and a name, and is published at once unless its status is draft.",
            (Create, Product),
            create,
        ),
        Tool::new(
            "update_product",
            "Changes the named fields of one product. Null clears a field.",
            (Update, Product),
            update,
        ),
        Tool::new(
            "change_products",
            "Publishes, withdraws, moves or deletes up to 200 products: all or none. It is a dry run unless dry_run is false.",
            (Update, Product),
            change_many,
        ),
        Tool::new(
            "reprice_products",
            "Changes list prices by a percentage. Without a fingerprint it is a dry run, which gives the one that applies it.",
            (Update, Product),
            reprice,
        ),
    ]
}

const LONGEST_DETAILS: usize = 300;

#[derive(Default, Deserialize, ToSchema)]
#[serde(default)]
struct Search {
    /// Words from a product's number, name, category, brand or description. Blank lists all.
    query: String,
    /// A whole path, as `Lighting > Desk lamps`. It takes in the categories below.
    category: String,
    min_price: String,
    max_price: String,
    in_stock: bool,
    /// `published` or `draft`.
    status: String,
    /// `number`, `name`, `price`, `stock` or `newest`. A `-` before it reverses the order.
    sort: String,
    /// The previous page's `next`.
    after: Option<String>,
    /// 30 by default, and up to 200.
    limit: Option<i64>,
}

async fn search(db: Db, actor: Actor, asked: Search) -> Result<Value> {
    let Search { query, category, min_price, max_price, in_stock, status, sort, after, limit } =
        asked;
    let in_stock = if in_stock { "true" } else { "" }.to_owned();
    let filter = FilterForm {
        category,
        min_price,
        max_price,
        in_stock,
        status,
        sort,
        ..FilterForm::default()
    };
    let listing = Listing { search: query, filter, after, limit: Limit::requested(limit)? };
    let (mut page, loosened) = catalogue::find(&db, &actor, Shelf::Visible, listing).await?;
    for product in &mut page.items {
        if let Some((end, _)) = product.details.char_indices().nth(LONGEST_DETAILS) {
            product.details.replace_range(end.., "…");
        }
    }
    Ok(
        json!({"items": page.items, "next": page.next, "approximate": loosened.approximate, "ignored": loosened.ignored}),
    )
}

#[derive(Deserialize, ToSchema)]
struct Named {
    /// The product's number.
    number: String,
}

async fn get(db: Db, actor: Actor, asked: Named) -> Result<Value> {
    Ok(json!(catalogue::trace(&db, &actor, Shelf::Visible, &number(&asked.number)?).await?))
}

async fn create(db: Db, actor: Actor, form: ProductForm) -> Result<Value> {
    Ok(json!(catalogue::create(&db, &actor, form).await?))
}

#[derive(Deserialize, ToSchema)]
struct Update {
    /// The product's number as it is now.
    number: String,
    changes: ProductForm,
}

async fn update(db: Db, actor: Actor, asked: Update) -> Result<Value> {
    Ok(json!(catalogue::update(&db, &actor, &number(&asked.number)?, asked.changes).await?))
}

#[derive(Deserialize, ToSchema)]
struct ManyChanges {
    /// 1 to 200 product numbers.
    numbers: Vec<String>,
    action: BulkAction,
    /// For `set_category`. Blank clears it.
    #[serde(default)]
    category: String,
    /// For `set_contact`: the id of a member of staff. Blank clears it.
    #[serde(default)]
    contact: String,
    /// True by default: it says what would change, and changes nothing.
    dry_run: Option<bool>,
}

async fn change_many(db: Db, actor: Actor, asked: ManyChanges) -> Result<Value> {
    let ManyChanges { numbers, action, category, contact, dry_run } = asked;
    let form = BulkForm { numbers, action, category, contact };
    if dry_run == Some(false) {
        return Ok(
            json!({"applied": true, "count": catalogue::change_many(&db, &actor, form).await?}),
        );
    }
    let products = catalogue::try_many(&db, &actor, form).await?;
    Ok(json!({"applied": false, "count": products.len(), "products": products}))
}

async fn reprice(db: Db, actor: Actor, form: RepricingForm) -> Result<Value> {
    Ok(json!(catalogue::reprice(&db, &actor, &form).await?))
}

fn number(typed: &str) -> Result<ProductNumber> {
    Ok(typed.parse().map_err(|invalid: model::Invalid| invalid.at("number"))?)
}
