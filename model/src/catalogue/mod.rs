//! Products.

mod answer;
mod attribute;
mod card;
mod category;
mod comment;
mod currency;
mod digits;
mod disclosure;
mod document;
mod facets;
mod filter;
mod form;
mod history;
pub(crate) mod loose;
mod number;
mod picture;
mod price;
mod product;
mod repricing;
mod search;
mod stock;
mod tags;
mod translation;
mod variant_picker;

pub use answer::{PublicAnswer, PublicAnswerForm};
pub use attribute::{
    ATTRIBUTE_PREFIX, Attribute, AttributeForm, AttributeName, AttributeValue, check_attributes,
};
pub use card::Card;
pub use category::{
    Branch, Category, CategoryDescription, CategoryDetails, CategoryForm, CategoryTitle, Section,
};
pub use comment::{Comment, CommentBody, CommentForm};
pub use currency::Currency;
pub use digits::DecimalMark;
pub use disclosure::{Disclosure, PriceVisibility, StockVisibility};
pub use document::{Document, DocumentTitle};
pub use facets::{Choice, Count, Facet, Facets, PriceRange};
pub use filter::{Filter, FilterForm, SortKey};
pub use form::{NewProduct, ProductChanges, ProductForm, ProductRules};
pub use history::{BinnedProduct, Difference, HistoryEntry, ProductEvent};
pub use number::ProductNumber;
pub use picture::{AltText, Picture, PictureBatch, PictureFailure};
pub use price::{AskingPrice, Price};
pub use product::{Barcode, Brand, Details, Product, ProductName, Status};
pub use repricing::{Percentage, Repriced, Repricing, RepricingForm};
pub use search::{Loosened, MissedSearch, Suggestions, Synonyms};
pub use stock::Stock;
pub use tags::Tags;
pub use translation::{
    TranslatedField, Translation, TranslationChange, TranslationForm, Translations,
};
pub use variant_picker::{OptionValue, Variant, VariantOption, variant_picker};
