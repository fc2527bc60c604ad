//! What more than one part of the site is built from.

mod ask_box;
mod attachment;
mod avatar;
mod breadcrumbs;
mod confirm;
mod counts;
mod differences;
mod dock;
mod drawer;
mod empty;
mod field;
mod heading;
mod icon;
mod import_report;
mod languages;
mod local_time;
mod metadata_tags;
mod nav_link;
mod pager;
mod panel;
mod password_fields;
mod product_card;
mod query_form;
mod row_button;
mod search_box;
mod shared_part;
mod submit;
mod tokens;
mod trade;

pub use ask_box::*;
pub use attachment::AttachmentLink;
pub use avatar::{Avatar, PersonName};
pub use breadcrumbs::{Breadcrumbs, Crumb};
pub use confirm::Confirm;
pub use counts::products;
pub use differences::Differences;
pub use dock::Dock;
pub use drawer::DrawerTop;
pub use empty::Empty;
pub use field::{
    Checkbox, Field, FieldError, FileField, LARGEST_UPLOAD, PICTURE_TYPES, Select, same_text,
};
pub use heading::{CompanyName, Heading, PageTitle};
pub use icon::{Icon, Shape};
pub use import_report::ImportReport;
pub use languages::{ForeignField, LanguageTabs, Offered, language_options};
pub use local_time::{LocalTime, Today, day_label, is_same_day};
pub use metadata_tags::{Metadata, MetadataTags};
pub use nav_link::{NavLink, section_links};
pub use pager::Pager;
pub use panel::Panel;
pub use password_fields::{CurrentPasswordField, NewPasswordFields};
pub use product_card::{
    PriceLabel, ProductGrid, ProductPicture, ProductTile, StockLabel, picture_url,
};
pub use query_form::{QueryForm, QuerySelect, QueryValue, send_soon, with_query};
pub use row_button::*;
pub use search_box::{SearchBox, SearchInput, follow_url};
pub use shared_part::shared_part;
pub use submit::{FormMessage, Submit};
pub use tokens::*;
pub use trade::Trade;
