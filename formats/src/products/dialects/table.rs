//! What a system's table can say.

use model::import::ImportField;

use crate::products::{
    cells::{Cells, Kind},
    heading::Patterns,
};

/// Headings are [`Patterns`], the surest first. Cells' words are in lower case.
pub struct Dialect {
    pub origin: Origin,
    /// A file is this system's if it has a heading from each of these.
    pub marks: &'static [&'static str],
    /// A field that is not here has the usual headings. One with no heading is not read.
    pub fields: &'static [(ImportField, &'static str)],
    /// What is read where the field's own cell is blank.
    pub stand_ins: &'static [(ImportField, &'static str)],
    pub parts: &'static [(Part, &'static str)],
    pub rows: Rows,
    /// What the words of [`Part::Kind`] mean.
    pub kinds: &'static [(&'static str, Kind)],
    /// What comes before a [`Part::Id`], where a variant names its product by that.
    pub parent_id_prefix: Option<&'static str>,
    pub variants_inherit_price: bool,
    pub price_unit: PriceUnit,
    /// What [`Part::Tracker`] says of a product that is sold whatever its count.
    pub uncounted: &'static [&'static str],
    /// What it says of one whose variants have the counts.
    pub counted_by_variants: &'static [&'static str],
    /// A column's heading, one of its cells, and the usual word for that.
    pub status_words: &'static [(&'static str, &'static str, &'static str)],
    pub writes_false_as_blank: bool,
    /// Whether some versions fill the status column with 1 for sold out.
    pub status_may_mean_sold_out: bool,
    pub categories: Categories,
    /// The columns that the shop shows to visitors, besides options.
    pub public: &'static str,
    pub lists: &'static [List],
    /// What stands between options, where one pair of columns has them all.
    pub between_options: Option<char>,
    /// The option of a product that has no variants.
    pub no_option: Option<&'static str>,
    /// Whether it has a column for each language, as `name-de_DE`.
    pub has_locale_columns: bool,
    /// Undoes what the exporter does to its cells.
    pub tidy: fn(&mut Cells),
}

/// Columns with several attributes in a cell.
pub struct List {
    pub headings: &'static str,
    /// Gives each name with its value.
    pub split: fn(&str) -> Vec<(&str, &str)>,
    pub is_public: bool,
    pub is_variants: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Someone's own spreadsheet.
    Unknown,
    Showroom,
    System(&'static str),
}

/// What a column holds that is no field, but bears on one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// What a product's rows share.
    Handle,
    Id,
    Kind,
    /// What sets a variant apart, in any number of columns.
    Options,
    Tracker,
    /// The language or shop that a row's texts are for. Blank is the default.
    View,
    /// The numbers of a product's variants.
    Children,
    /// An attribute's name, in any number of columns. The next two go with each.
    PairName,
    PairValue,
    /// 0 if visitors do not see it.
    PairShown,
    /// One tag each, the field's own column among them.
    MoreTags,
    /// Whom a product is limited to, by name or id, with semicolons between.
    Organisations,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    Products,
    /// A row without a number only adds a picture or a category to the one above.
    ProductsThatRunOn,
    /// Each is a variant, and those with one [`Part::Handle`] are one product's.
    VariantsByHandle,
    /// Likewise by name, which the later ones may leave out.
    VariantsByName,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PriceUnit {
    Whole,
    Hundredths,
    /// It changed between versions that have the same headings.
    Either,
}

#[derive(Clone, Copy)]
pub struct Categories {
    /// What stands between two of them.
    pub list: Option<char>,
    /// What stands between the steps of one's path, if that is not ` > `.
    pub path: Option<&'static str>,
    /// The first step of every path.
    pub roots: &'static [&'static str],
    /// Whether one that is only digits is an id, which says nothing here.
    pub has_ids: bool,
}

pub const PLAIN: Dialect = Dialect {
    origin: Origin::Unknown,
    marks: &[],
    fields: &[],
    stand_ins: &[],
    parts: &[
        (
            Part::Options,
            "Variant|Option|Option * value|Size|Colour|Color|Größe|Farbe|Taille|Couleur",
        ),
        (Part::PairName, "Option * name|Option name *|Attribute * name"),
        (Part::PairValue, "Option * value|Option value *|Attribute * value"),
    ],
    rows: Rows::Products,
    kinds: &[],
    parent_id_prefix: None,
    variants_inherit_price: false,
    price_unit: PriceUnit::Whole,
    uncounted: &[],
    counted_by_variants: &[],
    status_words: &[],
    writes_false_as_blank: false,
    status_may_mean_sold_out: false,
    categories: Categories { list: None, path: None, roots: &[], has_ids: false },
    public: "",
    lists: &[],
    between_options: None,
    no_option: None,
    has_locale_columns: false,
    tidy: |_| {},
};

/// What the systems' tables leave unsaid.
pub const SHOP: Dialect = Dialect { parts: &[], ..PLAIN };

impl Dialect {
    /// `None` if they are the usual ones.
    pub fn headings_for(&self, field: ImportField) -> Option<Patterns> {
        self.fields.iter().find(|(own, _)| *own == field).map(|(_, patterns)| Patterns(patterns))
    }

    pub fn headings_of(&self, part: Part) -> Option<&'static str> {
        self.parts.iter().find(|(own, _)| *own == part).map(|&(_, patterns)| patterns)
    }

    pub fn system(&self) -> Option<&'static str> {
        if let Origin::System(name) = self.origin { Some(name) } else { None }
    }

    pub fn has_variants_as_rows(&self) -> bool {
        matches!(self.rows, Rows::VariantsByHandle | Rows::VariantsByName)
    }
}

impl List {
    pub const fn public(headings: &'static str, split: fn(&str) -> Vec<(&str, &str)>) -> Self {
        Self { headings, split, is_public: true, is_variants: false }
    }
}

impl Categories {
    pub const fn listed(between: char) -> Self {
        Self { list: Some(between), ..PLAIN.categories }
    }
}
