use std::collections::BTreeMap;

use locale::t;
use serde::{Deserialize, Serialize};

use super::{
    AttributeName, AttributeValue, Barcode, Brand, Category, Currency, Details, Price, Product,
    ProductName, ProductNumber, Status, Stock, Tags, TranslationChange, TranslationForm,
    loose::{Texts, attributes, tags, text, text_or_number},
};
use crate::{
    FieldErrors, Invalid, OrganisationId, ProductId, UserId,
    organisations::limit_of,
    text::{glimpse, optional},
};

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
            return Err(Invalid::new(t!("A product number holds digits only.")));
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
    /// Shown in place of `price` while it is the lower.
    #[serde(deserialize_with = "text_or_number")]
    pub sale_price: Option<String>,
    #[serde(deserialize_with = "text")]
    pub brand: Option<String>,
    #[serde(deserialize_with = "text")]
    pub barcode: Option<String>,
    /// Up to 250, with no comma in any.
    #[serde(deserialize_with = "tags")]
    #[schema(value_type = Option<Vec<String>>)]
    pub tags: Option<String>,
    /// Sets those that it names, and removes one that is null or blank. A new name is private.
    #[serde(deserialize_with = "attributes")]
    #[schema(value_type = Option<BTreeMap<String, Option<String>>>)]
    pub attributes: Option<Option<Texts>>,
    /// The ids of up to 1,000 organisations, whose members alone then see it. An empty list means everyone.
    #[serde(deserialize_with = "tags")]
    #[schema(value_type = Option<Vec<OrganisationId>>)]
    pub organisations: Option<String>,
    /// By a language's code, such as `de`. Sets those that it names, and removes one that is null.
    #[schema(value_type = Option<BTreeMap<String, TranslationForm>>)]
    pub translations: BTreeMap<String, Option<TranslationForm>>,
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
    pub sale_price: Option<Option<Price>>,
    pub brand: Option<Option<Brand>>,
    pub barcode: Option<Option<Barcode>>,
    pub tags: Option<Tags>,
    /// Whether to remove those that `attributes` does not name.
    pub clears_attributes: bool,
    /// `None` removes one.
    pub attributes: Vec<(AttributeName, Option<AttributeValue>)>,
    /// In order, each once.
    pub organisations: Option<Vec<OrganisationId>>,
    pub translations: Vec<TranslationChange>,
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
            sale_price: self.sale_price.and_then(|typed| {
                errors.check("sale_price", Price::parse(&typed, &rules.currency))
            }),
            brand: self.brand.and_then(|typed| errors.check("brand", optional(&typed))),
            barcode: self.barcode.and_then(|typed| errors.check("barcode", optional(&typed))),
            tags: self.tags.and_then(|typed| errors.check("tags", typed.parse())),
            clears_attributes: self.attributes == Some(None),
            attributes: errors
                .check(
                    "attributes",
                    parse_attributes(self.attributes.flatten().unwrap_or_default()),
                )
                .unwrap_or_default(),
            organisations: self
                .organisations
                .and_then(|typed| errors.check("organisations", parse_organisations(&typed))),
            translations: errors
                .check("translations", TranslationChange::parse_all(self.translations))
                .unwrap_or_default(),
            version: filled(self.version).and_then(|typed| errors.check("version", version(typed))),
        };
        errors.finish(|| Some(changes))
    }
}

/// A blank among them is refused, because it could otherwise make a product public.
fn parse_organisations(typed: &str) -> Result<Vec<OrganisationId>, Invalid> {
    let parse = |id: &str| {
        id.parse()
            .map_err(|_| Invalid::new(format!("“{}” is not an organisation's id.", glimpse(id))))
    };
    limit_of(typed.split_terminator(',').map(parse).collect::<Result<_, _>>()?)
}

fn parse_attributes(typed: Texts) -> Result<Vec<(AttributeName, Option<AttributeValue>)>, Invalid> {
    let parse = |(name, value): (String, String)| {
        let parsed = name.parse().and_then(|name| Ok((name, optional(&value)?)));
        parsed.map_err(|invalid| {
            Invalid::new(t!("“{name}”: {cause}", name = glimpse(&name), cause = invalid))
        })
    };
    typed.into_iter().map(parse).collect()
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
            sale_price: None,
            brand: None,
            barcode: None,
            tags: Vec::new(),
            in_stock: None,
            attributes: Texts::new(),
            organisations: Vec::new(),
            translations: BTreeMap::new(),
        })
    }
}

impl ProductChanges {
    pub fn applied_to(&self, product: &Product) -> Product {
        fn text(given: &Option<impl ToString>) -> Option<String> {
            given.as_ref().map(ToString::to_string)
        }
        let mut old = product.clone();
        if self.clears_attributes {
            old.attributes.clear();
        }
        for (name, value) in &self.attributes {
            match value {
                Some(value) => old.attributes.insert(name.to_string(), value.to_string()),
                None => old.attributes.remove(name.as_str()),
            };
        }
        self.translations.iter().for_each(|change| change.apply(&mut old.translations));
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
            sale_price: self.sale_price.unwrap_or(old.sale_price),
            brand: self.brand.as_ref().map_or(old.brand, text),
            barcode: self.barcode.as_ref().map_or(old.barcode, text),
            tags: self.tags.as_ref().map_or(old.tags, Tags::to_vec),
            organisations: self.organisations.clone().unwrap_or(old.organisations),
            ..old
        }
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
    fn only_an_empty_list_of_organisations_means_everyone() {
        let read = |list| form(json!({"organisations": list})).parse_changes(&rules(false), None);
        assert_eq!(read(json!([])).unwrap().organisations, Some(Vec::new()));
        assert!(read(json!([""])).is_err());
        assert!(read(json!(["Acme"])).is_err());
    }

    #[test]
    fn digits_only_spares_the_number_that_a_product_already_has() {
        let edit = |current| form(json!({"number": "A1"})).parse_changes(&rules(true), current);
        assert!(edit(None).is_err());
        assert!(edit(Some("A1")).is_ok());
    }
}
