//! What more than one part of the site is built from.

mod avatar;
mod confirm;
mod empty;
mod field;
mod heading;
mod icon;
mod local_time;
mod nav_link;
mod pager;
mod panel;
mod password_fields;
mod product_card;
mod row_button;
mod search_box;
mod submit;
mod tokens;

pub use avatar::{Avatar, PersonName};
pub use confirm::Confirm;
pub use empty::Empty;
pub use field::{Checkbox, Field, FieldError, Select};
pub use heading::{Heading, PageTitle};
pub use icon::{Icon, Shape};
pub use local_time::LocalTime;
pub use nav_link::NavLink;
pub use pager::Pager;
pub use panel::Panel;
pub use password_fields::{CurrentPasswordField, NewPasswordFields};
pub use product_card::{PriceLabel, ProductGrid, ProductTile, StockLabel};
pub use row_button::*;
pub use search_box::SearchBox;
pub use submit::{FormMessage, Submit};
pub use tokens::*;
