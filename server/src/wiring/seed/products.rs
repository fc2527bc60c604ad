use std::collections::BTreeSet;

use model::catalogue::{Price, Product, Status, Stock};
use rust_decimal::Decimal;

use super::{
    END, Series,
    copy::{Loader, Moment, NULL},
    words::{GOODS, MATERIALS, REMARKS, STYLES, pick},
};
use crate::{
    Db, Result,
    subjects::catalogue::{Indexed, number_key},
};

const FIRST_NUMBER: u64 = 100_001;

pub async fn load(db: &Db, loader: &mut Loader<'_>, products: Series) -> Result {
    let target = "products (id, number, number_key, name, details, price, stock, is_published, category, name_key, terms,
                            created_at, updated_at)";
    let mut words = BTreeSet::new();
    loader
        .copy(
            target,
            (0..products.count).map(|index| invent(db, products, index)),
            |rows, product| {
                let indexed = Indexed::of(&product, |_| false);
                let key = hex::encode(number_key(&product.number));
                rows.add(&[
                    &product.id,
                    &product.number,
                    &format!(r"\\x{key}"),
                    &product.name,
                    &product.details,
                    &product.price.map_or(Decimal::ZERO, Price::amount),
                    &product.stock.map_or(0, |stock| stock.0),
                    &true,
                    &product.category.as_deref().unwrap_or(NULL),
                    &indexed.name_key,
                    &indexed.terms,
                    &Moment(END),
                    &Moment(END),
                ]);
                words.extend(indexed.words);
            },
        )
        .await?;
    Indexed::learn(&mut *loader.connection, &Vec::from_iter(words)).await?;
    sqlx::query!(
        "with revised as (update catalogue_revisions set published = published + 1, overall = overall + 1)
         insert into product_history (product_id, version, at, event, number, name, details, price, stock, is_published, category)
         select id, version, created_at, 'created', number, name, details, price, stock, is_published, category from products
         where not exists (select from product_history where product_id = id)"
    )
    .execute(&mut *loader.connection)
    .await?;
    Ok(())
}

fn invent(db: &Db, products: Series, index: u64) -> Product {
    let (random, currency) = (&mut products.random(index), &db.product_rules().currency);
    let (style, material, (thing, category)) =
        (pick(random, STYLES), pick(random, MATERIALS), pick(random, GOODS));
    let first = random.u32(..REMARKS.len() as u32) as usize;
    let remarks: Vec<_> = REMARKS
        .iter()
        .cycle()
        .skip(first)
        .step_by(3)
        .take(random.u8(3..6).into())
        .copied()
        .collect();
    Product {
        id: products.id(index).into(),
        number: (FIRST_NUMBER + products.first + index).to_string(),
        name: format!("{style} {material} {thing}, model {}", random.u32(1..1000)),
        details: format!("This {thing} is made of {material}. {}", remarks.join(" ")),
        price: Some(Price::stored(
            Decimal::new(random.i64(5..400) * 100 - 1, currency.decimals),
            currency,
        )),
        currency: currency.code.clone(),
        stock: Some(Stock(random.i32(-10..90).max(0))),
        status: Status::Published,
        version: 1,
        category: Some(category.to_owned()),
        contact: None,
        variant_of: None,
        pictures: Vec::new(),
        sale_price: None,
        brand: None,
        barcode: None,
        tags: Vec::new(),
        attributes: Default::default(),
        in_stock: None,
        organisations: Vec::new(),
        translations: Default::default(),
    }
}
