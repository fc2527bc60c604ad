//! Products.

mod currency;
mod digits;
mod form;
mod number;
mod price;
mod product;
mod stock;

pub use currency::Currency;
pub use form::{NewProduct, ProductChanges, ProductForm, ProductRules};
pub use number::ProductNumber;
pub use price::Price;
pub use product::{Details, Product, ProductName, Status};
pub use stock::Stock;
