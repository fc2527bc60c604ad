//! What more than one part of the site is built from.

mod avatar;
mod confirm;
mod empty;
mod field;
mod heading;
mod icon;
mod local_time;
mod pager;
mod product_card;
mod search_box;
mod submit;

pub use avatar::{Avatar, PersonName};
pub use confirm::Confirm;
pub use empty::Empty;
pub use field::{Checkbox, Field, FieldError, Select};
pub use heading::{Heading, PageTitle};
pub use icon::{Icon, Shape};
pub use local_time::LocalTime;
pub use pager::Pager;
pub use product_card::{PriceLabel, ProductGrid, ProductTile, StockLabel};
pub use search_box::SearchBox;
pub use submit::{FormMessage, Submit};
