use serde::Deserialize;
use utoipa::IntoParams;

use super::{Category, Currency, Price, ProductNumber, Status};
use crate::{FieldErrors, Invalid, rules::named_enum, text};

named_enum!(
    /// What a list is in the order of.
    SortKey, "sort" {
        Number = "number": "Number",
        Name = "name": "Name",
        Price = "price": "Price",
        Stock = "stock": "Stock",
    }
);

/// Which products to list, as a URL gives it. A blank field does not filter.
#[derive(Clone, Debug, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(default)]
pub struct FilterForm {
    /// A category's exact name.
    pub category: String,
    pub min_price: String,
    pub max_price: String,
    /// `true` for those with a stock above zero.
    pub in_stock: String,
    /// `published` or `draft`.
    pub status: String,
    /// The number of the product whose variants to list.
    pub variant_of: String,
    /// `number`, `name`, `price` or `stock`, after a `-` for the reverse. Without it, the best matches come first.
    pub sort: String,
}

#[derive(Debug, Default)]
pub struct Filter {
    pub category: Option<Category>,
    pub min_price: Option<Price>,
    pub max_price: Option<Price>,
    pub in_stock: bool,
    pub status: Option<Status>,
    pub variant_of: Option<ProductNumber>,
    pub sort: Option<SortKey>,
    pub is_reversed: bool,
}

impl FilterForm {
    pub fn parse(&self, currency: &Currency) -> Result<Filter, FieldErrors> {
        let in_stock = match self.in_stock.trim() {
            "" | "false" | "0" => Ok(false),
            "true" | "on" | "1" => Ok(true),
            _ => Err(Invalid::new("This is true or false.")),
        };
        let reversed = self.sort.strip_prefix('-');
        let mut errors = FieldErrors::default();
        let filter = Filter {
            category: errors.check("category", text::optional(&self.category)).flatten(),
            min_price: errors.check("min_price", Price::parse(&self.min_price, currency)).flatten(),
            max_price: errors.check("max_price", Price::parse(&self.max_price, currency)).flatten(),
            in_stock: errors.check("in_stock", in_stock).unwrap_or_default(),
            status: errors.check("status", text::optional(&self.status)).flatten(),
            variant_of: errors.check("variant_of", text::optional(&self.variant_of)).flatten(),
            sort: errors.check("sort", text::optional(reversed.unwrap_or(&self.sort))).flatten(),
            is_reversed: reversed.is_some(),
        };
        errors.finish(|| Some(filter))
    }
}

impl Filter {
    /// Whether it leaves any product out.
    pub fn narrows(&self) -> bool {
        self.category.is_some()
            || self.min_price.is_some()
            || self.max_price.is_some()
            || self.in_stock
            || self.status.is_some()
            || self.variant_of.is_some()
    }
}
