use std::collections::BTreeSet;

use locale::t;
use serde::Deserialize;
use utoipa::IntoParams;

use super::{
    ATTRIBUTE_PREFIX, AttributeName, AttributeValue, Brand, Category, Currency, Price,
    ProductNumber, Status,
};
use crate::{FieldErrors, Invalid, rules::named_enum, text};

const MOST_ATTRIBUTES: usize = 20;
const MOST_VALUES: usize = 100;

named_enum!(
    /// What a list is in the order of.
    SortKey, "sort" {
        Number = "number": "Number",
        Name = "name": "Name",
        Price = "price": "Price",
        Stock = "stock": "Stock",
        Newest = "newest": "Newest",
    }
);

/// Which products to list, as a URL gives it. A blank field does not filter.
#[derive(Clone, Debug, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(default)]
pub struct FilterForm {
    /// A category's exact name. It takes in the categories below.
    pub category: String,
    pub min_price: String,
    pub max_price: String,
    /// `true` for those with a stock above zero.
    pub in_stock: String,
    /// `published` or `draft`.
    pub status: String,
    /// The number of the product whose variants to list.
    pub variant_of: String,
    /// `number`, `name`, `price`, `stock` or `newest`, after a `-` for the reverse. Without it, the best matches come first.
    pub sort: String,
    /// The query's `attr.NAME=VALUE`, each as a name and a value.
    #[serde(skip)]
    pub attributes: Vec<(String, String)>,
    /// The query's each `brand=NAME`.
    #[serde(skip)]
    pub brands: Vec<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub category: Option<Category>,
    pub min_price: Option<Price>,
    pub max_price: Option<Price>,
    pub in_stock: bool,
    pub status: Option<Status>,
    pub variant_of: Option<ProductNumber>,
    pub sort: Option<SortKey>,
    pub is_reversed: bool,
    /// Of several values for one name, any will do. Likewise of several brands.
    pub attributes: Vec<(AttributeName, AttributeValue)>,
    pub brands: Vec<Brand>,
}

impl FilterForm {
    /// Takes the attributes from among a query's names and values.
    pub fn with_attributes(self, query: impl Iterator<Item = (String, String)>) -> Self {
        let attributes = query.filter_map(|(key, value)| {
            Some((key.strip_prefix(ATTRIBUTE_PREFIX)?.to_owned(), value))
        });
        Self { attributes: attributes.collect(), ..self }
    }

    /// As [`Self::with_attributes`], with the brands too.
    pub fn with_choices(self, query: Vec<(String, String)>) -> Self {
        let brands = query.iter().filter(|(key, _)| key == "brand").map(|(_, name)| name.clone());
        Self { brands: brands.collect(), ..self }.with_attributes(query.into_iter())
    }

    pub fn parse_in_stock(&self) -> Result<bool, Invalid> {
        match self.in_stock.trim() {
            "" | "false" | "0" => Ok(false),
            "true" | "on" | "1" => Ok(true),
            _ => Err(Invalid::new(t!("This is true or false."))),
        }
    }

    fn parse_brands(&self) -> Result<Vec<Brand>, Invalid> {
        if self.brands.len() > MOST_VALUES {
            return Err(Invalid::new(t!("A filter can name {most} brands.", most = MOST_VALUES)));
        }
        self.brands.iter().filter_map(|name| text::optional(name).transpose()).collect()
    }

    fn parse_attributes(&self) -> Result<Vec<(AttributeName, AttributeValue)>, Invalid> {
        let names = BTreeSet::from_iter(self.attributes.iter().map(|(name, _)| name));
        if names.len() > MOST_ATTRIBUTES || self.attributes.len() > MOST_VALUES {
            return Err(Invalid::new(t!(
                "A filter can name {most_attributes} attributes, with {most_values} values in all.",
                most_attributes = MOST_ATTRIBUTES,
                most_values = MOST_VALUES
            )));
        }
        let filled = self.attributes.iter().filter(|(_, value)| !text::trim(value).is_empty());
        filled.map(|(name, value)| Ok((name.parse()?, value.parse()?))).collect()
    }

    pub fn parse(&self, currency: &Currency) -> Result<Filter, FieldErrors> {
        let reversed = self.sort.strip_prefix('-');
        let mut errors = FieldErrors::default();
        let filter = Filter {
            category: errors.check("category", text::optional(&self.category)).flatten(),
            min_price: errors.check("min_price", Price::parse(&self.min_price, currency)).flatten(),
            max_price: errors.check("max_price", Price::parse(&self.max_price, currency)).flatten(),
            in_stock: errors.check("in_stock", self.parse_in_stock()).unwrap_or_default(),
            status: errors.check("status", text::optional(&self.status)).flatten(),
            variant_of: errors.check("variant_of", text::optional(&self.variant_of)).flatten(),
            sort: errors.check("sort", text::optional(reversed.unwrap_or(&self.sort))).flatten(),
            is_reversed: reversed.is_some(),
            attributes: errors.check("attr", self.parse_attributes()).unwrap_or_default(),
            brands: errors.check("brand", self.parse_brands()).unwrap_or_default(),
        };
        errors.finish(|| Some(filter))
    }
}

impl Filter {
    /// Whether it leaves any product out.
    pub fn narrows(&self) -> bool {
        self.category.is_some()
            || self.status.is_some()
            || self.variant_of.is_some()
            || self.has_choices()
    }

    /// Whether it asks for a price, stock, a brand or an attribute.
    pub fn has_choices(&self) -> bool {
        self.has_price() || self.in_stock || self.has_labels()
    }

    /// Whether it asks for a brand or an attribute.
    pub fn has_labels(&self) -> bool {
        !self.attributes.is_empty() || !self.brands.is_empty()
    }

    pub fn has_price(&self) -> bool {
        self.min_price.is_some() || self.max_price.is_some()
    }

    pub fn without_choices(&self) -> Self {
        let (category, variant_of) = (self.category.clone(), self.variant_of.clone());
        Self { category, variant_of, status: self.status, ..Self::default() }
    }
}
