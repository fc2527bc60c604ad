//! Changes many prices by a percentage, once someone has seen what that would do.

use locale::t;
use model::{
    FieldErrors, Limit,
    audit::Action,
    catalogue::{
        Category, Percentage, Price, Product, ProductEvent, Repriced, Repricing, RepricingForm,
    },
};
use rust_decimal::{Decimal, RoundingStrategy};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::{Range, edit::Edit, number_key, row};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
};

/// A preview, unless the form has a preview's fingerprint. Sale prices change too, and halves are rounded up.
pub async fn reprice(db: &Db, actor: &Actor, form: &RepricingForm) -> Result<Repricing> {
    actor.require(Operation::Update, Resource::Product)?;
    let factor =
        Percentage::parse(&form.percent).map_err(|invalid| invalid.at("percent"))?.factor();
    if form.fingerprint.is_empty() {
        return Ok(preview(db, &mut db.pool.begin().await?, form, factor).await?.1);
    }
    let mut edit = Edit::begin_bulk(db, actor).await?;
    let (ids, repricing) = preview(db, &mut edit.tx, form, factor).await?;
    if repricing.fingerprint != form.fingerprint {
        return Err(Error::Refused(
            t!("The products changed after the preview. Look at it again.").to_owned(),
        ));
    }
    sqlx::query!(
        "update products
         set price = round(price * $2, $3), sale_price = round(sale_price * $2, $3), version = version + 1, updated_at = now()
         where id = any($1)",
        &ids,
        factor,
        db.product_rules().currency.decimals.cast_signed(),
    )
    .execute(&mut *edit.tx)
    .await?;
    edit.record(&ids, ProductEvent::Changed).await?;
    edit.audit(
        Action::ProductsRepriced,
        &format!("{} products", ids.len()),
        &format!("times {factor}"),
    )
    .await?;
    edit.is_public = true;
    edit.commit().await?;
    Ok(Repricing { applied: true, ..repricing })
}

async fn preview(
    db: &Db,
    tx: &mut Tx,
    form: &RepricingForm,
    factor: Decimal,
) -> Result<(Vec<Uuid>, Repricing)> {
    let currency = &db.product_rules().currency;
    let category = Some(form.category.trim()).filter(|path| !path.is_empty());
    let category = category
        .map(str::parse::<Category>)
        .transpose()
        .map_err(|invalid| invalid.at("category"))?;
    let keys = chosen_keys(db, tx, &form.numbers).await?;
    let chosen = sqlx::query!(
        r#"select id as "id!", version as "version!", round(greatest(price, sale_price) * $3, $4) >= 1e12 as "is_too_high!"
           from current_products own
           where (cardinality($1::bytea[]) = 0 or number_key = any($1))
             and ($2::text is null or starts_with(
                 coalesce(category, (select category from products where id = own.variant_of)) || ' > ', $2 || ' > '))
             and (round(price * $3, $4) <> price or round(sale_price * $3, $4) <> sale_price)
           order by number_key"#,
        &keys,
        category.as_ref().map(Category::as_str),
        factor,
        currency.decimals.cast_signed(),
    );
    let chosen = chosen.fetch_all(&mut **tx).await?;
    if chosen.iter().any(|row| row.is_too_high) {
        return Err(
            FieldErrors::one("percent", t!("A price must stay under 1,000,000,000,000.")).into()
        );
    }
    let mut fingerprint = Sha256::new_with_prefix(factor.to_string());
    chosen.iter().for_each(|row| fingerprint.update(format!("{} {},", row.id, row.version)));
    let ids = Vec::from_iter(chosen.iter().map(|row| row.id));

    let times = |price: Price| {
        let exact = price.amount() * factor;
        Price::stored(
            exact.round_dp_with_strategy(currency.decimals, RoundingStrategy::MidpointAwayFromZero),
            currency,
        )
    };
    let mut first = row::by_ids(db, &mut **tx, &ids[..ids.len().min(Limit::MOST.get())]).await?;
    first.sort_by_cached_key(|product| number_key(&product.number));
    let sample = |before: Product| {
        let after = Product {
            price: before.price.map(times),
            sale_price: before.sale_price.map(times),
            ..before.clone()
        };
        Repriced {
            differences: after.differences_from(Some(&before)),
            number: after.number,
            name: after.name,
        }
    };
    let repricing = Repricing {
        count: ids.len() as i64,
        samples: first.into_iter().map(sample).collect(),
        fingerprint: format!("{:x}", fingerprint.finalize()),
        applied: false,
    };
    Ok((ids, repricing))
}

async fn chosen_keys(db: &Db, tx: &mut Tx, numbers: &[String]) -> Result<Vec<Vec<u8>>> {
    if numbers.len() > Limit::MOST.get() {
        return Err(
            FieldErrors::one("numbers", t!("Choose 200 products at most, or a category.")).into()
        );
    }
    let keys = Vec::from_iter(numbers.iter().map(|number| number_key(number.trim())));
    let found = row::find_all(db, &mut **tx, &Range::WithDrafts, &keys).await?;
    let found = Vec::from_iter(found.iter().map(|product| number_key(&product.number)));
    match numbers.iter().zip(&keys).find(|(_, key)| !found.contains(key)) {
        Some((number, _)) => {
            Err(FieldErrors::one("numbers", t!("There is no product {number}.")).into())
        }
        None => Ok(keys),
    }
}
