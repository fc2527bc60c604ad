//! Products.

mod card;
mod comment;
mod currency;
mod digits;
mod filter;
mod form;
mod history;
mod number;
mod picture;
mod price;
mod product;
mod stock;

pub use card::Card;
pub use comment::{Comment, CommentBody, CommentForm};
pub use currency::Currency;
pub use digits::DecimalMark;
pub use filter::{Filter, FilterForm, SortKey};
pub use form::{NewProduct, ProductChanges, ProductForm, ProductRules};
pub use history::{BinnedProduct, Difference, HistoryEntry, ProductEvent};
pub use number::ProductNumber;
pub use picture::{AltText, Picture};
pub use price::Price;
pub use product::{Category, Details, Product, ProductName, Status};
pub use stock::Stock;
