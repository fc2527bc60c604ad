//! All that a published product's page shows to everyone.

use std::{collections::BTreeMap, sync::Arc};

use formats::markdown;
use model::{
    Limit, Paged,
    catalogue::{Card, FilterForm, Picture, Product, ProductNumber, PublicAnswer},
};
use sqlx::types::Json;

use super::{
    Listing, NO_SUCH_PRODUCT, answers, cards, contact, number_key,
    row::{self, ProductRow},
};
use crate::{
    Actor, Db, Result,
    services::{
        cache::Weight,
        rules::{Operation, Resource},
    },
};

const MOST_VARIANTS: Limit = Limit::of(50);

pub struct Exhibit {
    /// A variant has its product's details, pictures, category, brand, attributes and contact where it has none of its own.
    pub product: Product,
    /// The public ones, in their order.
    pub attributes: Vec<(String, String)>,
    /// Sanitised.
    pub details_html: String,
    /// The number and name of the product that this is a variant of.
    pub parent: Option<(String, String)>,
    /// Its own or, for a variant, its product's.
    pub variants: Paged<Card>,
    /// The contact's name, unless they have left.
    pub contact: Option<String>,
    pub has_comments: bool,
    /// Its own and, for a variant, its product's.
    pub answers: Vec<PublicAnswer>,
}

pub async fn exhibit(db: &Db, actor: &Actor, number: &ProductNumber) -> Result<Arc<Exhibit>> {
    actor.require(Operation::Get, Resource::PublishedProduct)?;
    db.memos().exhibits.get(db, number.as_str(), Box::pin(gather(db, number))).await
}

async fn gather(db: &Db, number: &ProductNumber) -> Result<Exhibit> {
    let (mut product, Extras { has_variants, has_comments, has_answers }) =
        read(db, number).await?;
    let parent = match &product.variant_of {
        Some(number) => row::find(db, &db.pool, false, number).await?,
        None => None,
    };
    parent.iter().for_each(|parent| inherit(&mut product, parent));

    let mut variants = Paged { items: Vec::new(), next: None };
    if has_variants || parent.is_some() {
        let variant_of = parent.as_ref().unwrap_or(&product).number.clone();
        let filter = FilterForm { variant_of, ..FilterForm::default() };
        variants = cards(
            db,
            &Actor::Visitor,
            Listing { filter, limit: MOST_VARIANTS, ..Listing::default() },
        )
        .await?
        .page;
    }
    let contact = contact(db, &product).await?.map(|contact| contact.name);
    let answers = if has_answers { answers::of(db, product.id).await? } else { Vec::new() };
    let (details_html, parent) =
        (markdown::to_html(&product.details), parent.map(|parent| (parent.number, parent.name)));
    let attributes = attributes_in_order(db, &product).await?;
    Ok(Exhibit {
        product,
        attributes,
        details_html,
        parent,
        variants,
        contact,
        has_comments,
        answers,
    })
}

/// Most products have none of these, and so take one query.
struct Extras {
    has_variants: bool,
    has_comments: bool,
    has_answers: bool,
}

async fn read(db: &Db, number: &ProductNumber) -> Result<(Product, Extras)> {
    let row = sqlx::query!(
        r#"select id as "id!", number as "number!", name as "name!", details as "details!", price, stock,
                  version as "version!", category, contact_id, parent_number(variant_of),
                  pictures_of(id) as "pictures!: Json<Vec<Picture>>", sale_price, brand, barcode, tags as "tags!",
                  case when attributes <> '{}' then named_attributes(attributes, false) end
                      as "attributes: Json<BTreeMap<String, String>>",
                  exists (select from products where variant_of = own.id offset 0) as "has_variants!",
                  exists (select from comments where product_id = own.id offset 0) as "has_comments!",
                  exists (select from product_answers where product_id in (own.id, own.variant_of) offset 0) as "has_answers!"
           from published_products own where number_key = $1"#,
        number_key(number.as_str()),
    );
    let row = row.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_PRODUCT)?;
    let product = ProductRow {
        id: row.id,
        number: row.number,
        name: row.name,
        details: row.details,
        price: row.price,
        stock: row.stock,
        is_published: true,
        version: row.version,
        category: row.category,
        contact_id: row.contact_id,
        parent_number: row.parent_number,
        pictures: row.pictures,
        sale_price: row.sale_price,
        brand: row.brand,
        barcode: row.barcode,
        tags: row.tags,
        attributes: row.attributes,
    };
    let extras = Extras {
        has_variants: row.has_variants,
        has_comments: row.has_comments,
        has_answers: row.has_answers,
    };
    Ok((product.into_product(db), extras))
}

async fn attributes_in_order(db: &Db, product: &Product) -> Result<Vec<(String, String)>> {
    if product.attributes.is_empty() {
        return Ok(Vec::new());
    }
    let names =
        sqlx::query_scalar!("select name from attributes where is_public order by position, id");
    let names = names.fetch_all(&db.pool).await?.into_iter();
    Ok(names
        .filter_map(|name| product.attributes.get(&name).map(|value| (name, value.clone())))
        .collect())
}

fn inherit(variant: &mut Product, parent: &Product) {
    if variant.details.is_empty() {
        variant.details.clone_from(&parent.details);
    }
    if variant.pictures.is_empty() {
        variant.pictures.clone_from(&parent.pictures);
    }
    variant.category = variant.category.take().or_else(|| parent.category.clone());
    variant.brand = variant.brand.take().or_else(|| parent.brand.clone());
    for (name, value) in &parent.attributes {
        variant.attributes.entry(name.clone()).or_insert_with(|| value.clone());
    }
    variant.contact = variant.contact.or(parent.contact);
}

impl Weight for Exhibit {
    fn weight(&self) -> usize {
        let pictures =
            self.product.pictures.iter().map(|picture| size_of::<Picture>() + picture.alt.len());
        size_of::<Self>()
            + self.product.details.len()
            + self.details_html.len()
            + self.variants.weight()
            + self
                .attributes
                .iter()
                .map(|(name, value)| 2 * (name.len() + value.len()))
                .sum::<usize>()
            + self.product.tags.weight()
            + self.answers.iter().map(|each| each.question.len() + each.answer.len()).sum::<usize>()
            + pictures.sum::<usize>()
    }
}
