//! A company's own columns.

use std::collections::BTreeMap;

use locale::{mark, t};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    Invalid,
    text::{self, checked_text},
};

/// What stands before an attribute's name in a query, a form or an export's heading.
pub const ATTRIBUTE_PREFIX: &str = "attr.";

checked_text!(
    /// 1 to 100 characters on one line.
    AttributeName,
    |typed| {
        let name = text::required(text::line(typed, AttributeName::LONGEST)?, mark!("Enter a name."))?;
        // In a URL, `.` and `..` mean a folder.
        if name.chars().all(|letter| letter == '.') {
            return Err(Invalid::new(t!("A name cannot be only dots.")));
        }
        Ok(name)
    }
);

checked_text!(
    /// Up to 16,000 characters, which a workbook's cell can hold in any script.
    AttributeValue,
    |typed| text::document(typed, 16_000)
);

impl AttributeValue {
    /// For one product, in characters and with their names. With the other fields, it fits the row of a file.
    pub const LONGEST_IN_ALL: usize = 200_000;
}

impl AttributeName {
    pub const LONGEST: usize = 100;
}

/// It lasts until it is deleted, or until an undo or emptying the bin leaves no product with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Attribute {
    pub name: String,
    /// Whether visitors see it.
    pub public: bool,
    /// How many products have it.
    pub products: i64,
    /// One of its values.
    pub example: String,
}

/// An absent field is left alone.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct AttributeForm {
    /// Another attribute's name merges this one into that.
    pub name: Option<String>,
    pub public: Option<bool>,
    /// Its place among the attributes, from 0.
    pub position: Option<u32>,
}

/// Refuses more than one product can hold.
pub fn check_attributes(attributes: &BTreeMap<String, String>) -> Result<(), Invalid> {
    let lengths =
        attributes.iter().map(|(name, value)| name.chars().count() + value.chars().count());
    if lengths.sum::<usize>() > AttributeValue::LONGEST_IN_ALL {
        return Err(Invalid::new(t!("A product's attributes can be 200,000 characters in all.")));
    }
    Ok(())
}
