//! Asks about each thing that the form names.

use model::rules::Verdict;
use server::{Error, access, rules};

use crate::prelude::*;

/// What the form sends for an operation, in any language.
pub fn key(operation: Operation, resource: Resource) -> String {
    locale::in_english(|| rules::in_words(operation, resource))
}

pub async fn answer(
    event: &Event,
    db: &Db,
    actor: &Actor,
    form: &FormData,
) -> Result<Vec<(String, Verdict)>> {
    let email =
        form.text("email").parse().map_err(|invalid: model::Invalid| invalid.at("email"))?;
    let person = match people::find_by_email(db, actor, &email).await {
        Err(Error::NotFound(_)) => {
            return fail(422, [("email", t!("No account has this address."))]);
        }
        person => person?,
    };
    let filled = |name| Some(model::trim(form.text(name))).filter(|text| !text.is_empty());
    let mut verdicts = Vec::new();
    if let Some(number) = filled("number") {
        let parsed = number.parse().map_err(|invalid: model::Invalid| invalid.at("number"))?;
        let verdict = match access::of_product(db, actor, person, &parsed).await {
            Err(Error::NotFound(_)) => {
                return fail(422, [("number", t!("There is no such product."))]);
            }
            verdict => verdict?,
        };
        verdicts.push((t!("Product {number}"), verdict));
    }
    if let Some(path) = filled("page") {
        let stand_in = access::stand_in(db, actor, person).await?;
        verdicts
            .push((t!("The page {path}"), crate::hooks::try_page(event, stand_in, path).await?));
    }
    let is_asked =
        |&(operation, resource): &_| Some(&*key(operation, resource)) == filled("operation");
    if let Some((operation, resource)) = rules::actions().find(is_asked) {
        let verdict =
            access::of_operation(&access::stand_in(db, actor, person).await?, operation, resource);
        let action = rules::in_words(operation, resource);
        verdicts.push((t!("To {action}" as "heading: an operation, as an infinitive"), verdict));
    }
    if verdicts.is_empty() {
        return fail(422, [("number", t!("Name a product, a page or an operation."))]);
    }
    Ok(verdicts)
}
