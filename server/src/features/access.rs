//! Why someone can, or cannot, see or do a thing. Each verdict is what the verb or the rule itself says of a stand-in.

use locale::{plural, t};
use model::{
    UserId,
    catalogue::{Product, ProductNumber},
    rules::Verdict,
};

use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::{
        accounts,
        catalogue::{self, Range, Shelf},
    },
};

/// It stands for `person` before the rules, and can change nothing. What is read with it must not be shown.
pub async fn stand_in(db: &Db, actor: &Actor, person: UserId) -> Result<Actor> {
    actor.require(Operation::Get, Resource::Verdict)?;
    accounts::stand_in(db, person).await
}

pub fn of_operation(stand_in: &Actor, operation: Operation, resource: Resource) -> Verdict {
    verdict(
        stand_in,
        stand_in.may(operation, resource),
        vec![stand_in.explain(operation, resource)],
    )
}

/// With what sets a suspended account apart.
pub fn verdict(stand_in: &Actor, allowed: bool, mut reasons: Vec<String>) -> Verdict {
    if stand_in.user().is_none() {
        reasons.insert(
            0,
            t!("Their account is suspended or banned, so they are treated as a visitor.")
                .to_owned(),
        );
    }
    Verdict { allowed, reasons }
}

pub async fn of_product(
    db: &Db,
    actor: &Actor,
    person: UserId,
    number: &ProductNumber,
) -> Result<Verdict> {
    let stand_in = stand_in(db, actor, person).await?;
    // Whoever asks learns of no product that they could not open themselves.
    let product = catalogue::get(db, actor, Shelf::Visible, number).await?;
    let seen = match catalogue::get(db, &stand_in, Shelf::Visible, number).await {
        Err(Error::NotFound(_)) => None,
        seen => Some(seen?),
    };
    let range = Range::of(&stand_in, Shelf::Visible, Operation::Get)?;
    let mut reasons = conditions(db, &stand_in, person, &range, &product).await?;
    if let Some(seen) = seen.as_ref().filter(|_| actor.may(Operation::List, Resource::AgreedPrice))
    {
        reasons.push(price(&stand_in, &range, &product, seen));
    }
    Ok(verdict(&stand_in, seen.is_some(), reasons))
}

/// What it takes to see the product and, for a variant, its product.
async fn conditions(
    db: &Db,
    stand_in: &Actor,
    person: UserId,
    range: &Range,
    product: &Product,
) -> Result<Vec<String>> {
    let family = sqlx::query!(
        r#"select number, is_published, limited_to is not null as "is_limited!",
                  (select string_agg(name, ', ' order by name_key) from organisations where id = any(limited_to) and id = any($2)) as theirs,
                  (select string_agg(name, ', ' order by name_key) from organisations join memberships on organisation_id = id
                   where id = any(limited_to) and user_id = $3 and status = 'suspended') as suspended_in,
                  (select count(*) from organisations where id = any(limited_to)) as "organisations!"
           from products where id in ($1, (select variant_of from products where id = $1)) order by id <> $1"#,
        product.id.0,
        range.buyers(),
        person.0,
    );
    let mut reasons = Vec::new();
    for (place, row) in family.fetch_all(&db.pool).await?.into_iter().enumerate() {
        let parent = (place > 0).then_some(&*row.number);
        reasons.extend((!row.is_published).then(|| {
            let draft = match parent {
                None => t!("It is a draft.").to_owned(),
                Some(number) => t!("It is a variant of {number}, which is a draft."),
            };
            format!("{draft} {}", stand_in.explain(Operation::Get, Resource::Product))
        }));
        reasons.extend(row.is_limited.then(|| match range.buyers() {
            None => format!(
                "{} {}",
                limit(parent, row.organisations),
                stand_in.explain(Operation::Get, Resource::LimitedProduct)
            ),
            Some(_) => membership(
                parent,
                row.organisations,
                row.theirs.as_deref(),
                row.suspended_in.as_deref(),
            ),
        }));
    }
    if reasons.is_empty() {
        reasons.push(format!(
            "{} {}",
            t!("It is published for everyone."),
            stand_in.explain(Operation::Get, Resource::PublishedProduct)
        ));
    }
    Ok(reasons)
}

/// `parent` is the number of a variant's product, if the limit is that one's.
fn limit(parent: Option<&str>, organisations: i64) -> String {
    match (parent, organisations) {
        (None, 0) => t!("It is limited to an organisation that has been deleted.").to_owned(),
        (Some(number), 0) => t!(
            "It is a variant of {number}, which is limited to an organisation that has been deleted."
        ),
        (None, _) => plural!(
            organisations,
            "It is limited to one organisation.",
            "It is limited to {count} organisations."
        ),
        (Some(number), _) => plural!(
            organisations,
            "It is a variant of {number}, which is limited to one organisation.",
            "It is a variant of {number}, which is limited to {count} organisations."
        ),
    }
}

/// As [`limit`], with how they stand in those organisations.
fn membership(
    parent: Option<&str>,
    organisations: i64,
    active_in: Option<&str>,
    suspended_in: Option<&str>,
) -> String {
    match (parent, active_in, suspended_in) {
        (None, ..) if organisations == 0 => {
            t!("It is limited to an organisation that has been deleted, and they are no member.")
                .to_owned()
        }
        (Some(number), ..) if organisations == 0 => t!(
            "It is a variant of {number}, which is limited to an organisation that has been deleted, and they are no member."
        ),
        (None, Some(names), _) => plural!(
            organisations,
            "It is limited to one organisation, and they are an active member of {names}.",
            "It is limited to {count} organisations, and they are an active member of {names}."
        ),
        (None, None, Some(names)) => plural!(
            organisations,
            "It is limited to one organisation, and they are suspended in {names}.",
            "It is limited to {count} organisations, and they are suspended in {names}."
        ),
        (None, None, None) => plural!(
            organisations,
            "It is limited to one organisation, and they are no member.",
            "It is limited to {count} organisations, and they are no member."
        ),
        (Some(number), Some(names), _) => plural!(
            organisations,
            "It is a variant of {number}, which is limited to one organisation, and they are an active member of {names}.",
            "It is a variant of {number}, which is limited to {count} organisations, and they are an active member of {names}."
        ),
        (Some(number), None, Some(names)) => plural!(
            organisations,
            "It is a variant of {number}, which is limited to one organisation, and they are suspended in {names}.",
            "It is a variant of {number}, which is limited to {count} organisations, and they are suspended in {names}."
        ),
        (Some(number), None, None) => plural!(
            organisations,
            "It is a variant of {number}, which is limited to one organisation, and they are no member.",
            "It is a variant of {number}, which is limited to {count} organisations, and they are no member."
        ),
    }
}

fn price(stand_in: &Actor, range: &Range, product: &Product, seen: &Product) -> String {
    let Some(price) = seen.asking_price().now else { return t!("They see no price.").to_owned() };
    let price = price.label(&product.currency);
    match stand_in.organisation().filter(|_| !range.has_drafts()) {
        Some(chosen) => {
            t!("They see {price}, as the price for {organisation}.", organisation = chosen.name)
        }
        None => t!("They see {price}, as everyone does who is told prices."),
    }
}
