use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, de::Visitor};

use super::{
    Category, Currency, Details, Price, Product, ProductName, ProductNumber, Status, Stock,
};
use crate::{FieldErrors, Invalid, ProductId, UserId, text::optional};

/// What an installation asks of its products.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ProductRules {
    pub currency: Currency,
    pub digits_only: bool,
}

impl ProductRules {
    /// Refuses a number that no product may newly take.
    pub fn allow(&self, number: &ProductNumber) -> Result<(), Invalid> {
        if self.digits_only && !number.as_str().bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Invalid::new("A product number holds digits only."));
        }
        Ok(())
    }
}

/// A product's fields. A new one needs `number` and `name`. In a change, an absent field is left
/// alone and null clears one.
#[derive(Clone, Debug, Default, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct ProductForm {
    #[serde(deserialize_with = "text")]
    pub number: Option<String>,
    #[serde(deserialize_with = "text")]
    pub name: Option<String>,
    #[serde(deserialize_with = "text")]
    pub details: Option<String>,
    #[serde(deserialize_with = "text_or_number")]
    pub price: Option<String>,
    #[serde(deserialize_with = "text_or_number")]
    #[schema(value_type = Option<Stock>)]
    pub stock: Option<String>,
    #[serde(deserialize_with = "text")]
    #[schema(value_type = Option<Status>)]
    pub status: Option<String>,
    /// The version that was edited. If it is no longer the current one, the change is refused.
    #[serde(deserialize_with = "text_or_number")]
    #[schema(value_type = Option<i32>)]
    pub version: Option<String>,
    #[serde(deserialize_with = "text")]
    pub category: Option<String>,
    /// The id of a member of staff.
    #[serde(deserialize_with = "text")]
    pub contact: Option<String>,
    /// Another product's number.
    #[serde(deserialize_with = "text")]
    pub variant_of: Option<String>,
}

#[derive(Debug)]
pub struct NewProduct {
    pub number: ProductNumber,
    pub name: ProductName,
    pub rest: ProductChanges,
}

/// The fields to change. `Some(None)` clears one.
#[derive(Debug, Default)]
pub struct ProductChanges {
    pub number: Option<ProductNumber>,
    pub name: Option<ProductName>,
    pub details: Option<Details>,
    pub price: Option<Option<Price>>,
    pub stock: Option<Option<Stock>>,
    pub status: Option<Status>,
    pub category: Option<Option<Category>>,
    pub contact: Option<Option<UserId>>,
    pub variant_of: Option<Option<ProductNumber>>,
    /// The version that was edited, if the editor said.
    pub version: Option<i32>,
}

impl ProductForm {
    pub fn parse_new(self, rules: &ProductRules) -> Result<NewProduct, FieldErrors> {
        let given = |field: Option<String>| Some(field.unwrap_or_default());
        let whole = Self { number: given(self.number), name: given(self.name), ..self };
        let mut rest = whole.parse_changes(rules, None)?;
        FieldErrors::default().finish(|| {
            Some(NewProduct { number: rest.number.take()?, name: rest.name.take()?, rest })
        })
    }

    /// A product may keep its `current_number`, even if the rules would no longer allow it.
    pub fn parse_changes(
        self,
        rules: &ProductRules,
        current_number: Option<&str>,
    ) -> Result<ProductChanges, FieldErrors> {
        let number = |typed: String| {
            let number: ProductNumber = typed.parse()?;
            if current_number != Some(number.as_str()) {
                rules.allow(&number)?;
            }
            Ok(number)
        };
        let contact =
            |typed: String| optional(&typed).map_err(|_| Invalid::new("This is not a user's id."));
        let version = |typed: String| {
            typed.parse().map_err(|_| Invalid::new("The version is a whole number."))
        };
        let filled = |field: Option<String>| field.filter(|typed| !typed.trim().is_empty());
        let mut errors = FieldErrors::default();
        let changes = ProductChanges {
            number: self.number.and_then(|typed| errors.check("number", number(typed))),
            name: self.name.and_then(|typed| errors.check("name", typed.parse())),
            details: self.details.and_then(|typed| errors.check("details", typed.parse())),
            price: self
                .price
                .and_then(|typed| errors.check("price", Price::parse(&typed, &rules.currency))),
            stock: self.stock.and_then(|typed| errors.check("stock", Stock::parse(&typed))),
            status: filled(self.status).and_then(|typed| errors.check("status", typed.parse())),
            category: self.category.and_then(|typed| errors.check("category", optional(&typed))),
            contact: self.contact.and_then(|typed| errors.check("contact", contact(typed))),
            variant_of: self
                .variant_of
                .and_then(|typed| errors.check("variant_of", optional(&typed))),
            version: filled(self.version).and_then(|typed| errors.check("version", version(typed))),
        };
        errors.finish(|| Some(changes))
    }
}

impl NewProduct {
    /// At version 1, and published unless it says otherwise.
    pub fn into_product(self, id: ProductId, currency: &Currency) -> Product {
        self.rest.applied_to(&Product {
            id,
            number: self.number.to_string(),
            name: self.name.to_string(),
            details: String::new(),
            price: None,
            currency: currency.code.clone(),
            stock: None,
            status: Status::Published,
            version: 1,
            category: None,
            contact: None,
            variant_of: None,
            pictures: Vec::new(),
        })
    }
}

impl ProductChanges {
    pub fn applied_to(&self, product: &Product) -> Product {
        fn text(given: &Option<impl ToString>) -> Option<String> {
            given.as_ref().map(ToString::to_string)
        }
        let old = product.clone();
        Product {
            number: text(&self.number).unwrap_or(old.number),
            name: text(&self.name).unwrap_or(old.name),
            details: text(&self.details).unwrap_or(old.details),
            price: self.price.unwrap_or(old.price),
            stock: self.stock.unwrap_or(old.stock),
            status: self.status.unwrap_or(old.status),
            category: self.category.as_ref().map_or(old.category, text),
            contact: self.contact.unwrap_or(old.contact),
            variant_of: self.variant_of.as_ref().map_or(old.variant_of, text),
            ..old
        }
    }
}

fn text<'de, D: Deserializer<'de>>(field: D) -> Result<Option<String>, D::Error> {
    field.deserialize_any(Scalar { takes_numbers: false }).map(Some)
}

fn text_or_number<'de, D: Deserializer<'de>>(field: D) -> Result<Option<String>, D::Error> {
    field.deserialize_any(Scalar { takes_numbers: true }).map(Some)
}

/// A product number must be a string, because JSON would turn `1.10` into `1.1`.
struct Scalar {
    takes_numbers: bool,
}

impl Scalar {
    fn number<E: serde::de::Error>(self, number: impl ToString) -> Result<String, E> {
        if self.takes_numbers {
            Ok(number.to_string())
        } else {
            Err(E::custom("expected a string, in quotes"))
        }
    }
}

impl Visitor<'_> for Scalar {
    type Value = String;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if self.takes_numbers { "a string, a number or null" } else { "a string" })
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.to_owned())
    }

    fn visit_unit<E>(self) -> Result<String, E> {
        Ok(String::new())
    }

    fn visit_i64<E: serde::de::Error>(self, number: i64) -> Result<String, E> {
        self.number(number)
    }

    fn visit_u64<E: serde::de::Error>(self, number: u64) -> Result<String, E> {
        self.number(number)
    }

    /// The added zero keeps `1.125` from reading as a thousand and more.
    fn visit_f64<E: serde::de::Error>(self, number: f64) -> Result<String, E> {
        let text = number.to_string();
        let has_three_decimals =
            text.split_once('.').is_some_and(|(_, fraction)| fraction.len() == 3);
        self.number(if has_three_decimals { text + "0" } else { text })
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn rules(digits_only: bool) -> ProductRules {
        ProductRules {
            currency: Currency { code: "USD".into(), symbol: "$".into(), decimals: 2 },
            digits_only,
        }
    }

    fn form(body: serde_json::Value) -> ProductForm {
        serde_json::from_value(body).unwrap()
    }

    #[test]
    fn every_wrong_field_is_reported_at_once() {
        let errors =
            form(json!({"price": "x", "stock": 1.125, "status": "gone"})).parse_new(&rules(false));
        let fields: Vec<_> = errors.unwrap_err().into_iter().map(|(field, _)| field).collect();
        assert_eq!(fields, ["number", "name", "price", "stock", "status"]);
    }

    #[test]
    fn null_clears_a_field_and_absence_leaves_it() {
        let changes = form(json!({"price": null})).parse_changes(&rules(false), None).unwrap();
        assert_eq!((changes.price, changes.stock), (Some(None), None));
    }

    #[test]
    fn digits_only_spares_the_number_that_a_product_already_has() {
        let edit = |current| form(json!({"number": "A1"})).parse_changes(&rules(true), current);
        assert!(edit(None).is_err());
        assert!(edit(Some("A1")).is_ok());
    }
}
