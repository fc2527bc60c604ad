use std::fmt;

use leptos::prelude::IntoAttributeValue;

/// A percent-encoded link to a route that exists. `href!` makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Href(pub(crate) String);

impl Href {
    /// Adds a query parameter.
    #[must_use]
    pub fn query(self, name: &str, value: impl fmt::Display) -> Self {
        let mut text = self.0;
        text.push(if text.contains('?') { '&' } else { '?' });
        text.extend(form_urlencoded::byte_serialize(name.as_bytes()));
        text.push('=');
        text.extend(form_urlencoded::byte_serialize(value.to_string().as_bytes()));
        Self(text)
    }

    /// Adds a query parameter, if there is a value for it.
    #[must_use]
    pub fn query_if(self, name: &str, value: Option<impl fmt::Display>) -> Self {
        match value {
            Some(value) => self.query(name, value),
            None => self,
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Href {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl From<Href> for String {
    fn from(href: Href) -> Self {
        href.0
    }
}

impl IntoAttributeValue for Href {
    type Output = String;

    fn into_attribute_value(self) -> String {
        self.0
    }
}
