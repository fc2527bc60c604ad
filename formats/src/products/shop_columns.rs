//! The columns that a shop's export has besides the fields'.

pub mod shopify {
    use crate::products::headings::SHOPIFY_HANDLE;

    pub const TRACKER: &str = "variantinventorytracker inventorytracker";
    pub const OPTIONS: [&str; 3] = ["option1value", "option2value", "option3value"];
    pub const PUBLISHED: &str = "published publishedononlinestore";
    /// The columns that are read without being a field's.
    pub const HELPERS: [&str; 6] =
        [SHOPIFY_HANDLE, OPTIONS[0], OPTIONS[1], OPTIONS[2], PUBLISHED, TRACKER];
}

pub mod woocommerce {
    pub const ID: &str = "id";
    pub const KIND: &str = "type typ tipo";
    pub const SHORT_DESCRIPTION: &str = "shortdescription";
    /// The columns that are read without being a field's.
    pub const HELPERS: [&str; 3] = [ID, KIND, SHORT_DESCRIPTION];
}
