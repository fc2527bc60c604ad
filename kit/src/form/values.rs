use serde::{
    Deserialize, Serialize,
    de::{DeserializeOwned, value::MapDeserializer},
};

/// A form's text fields, in the order they were sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FormValues(Vec<(String, String)>);

impl FormValues {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|(field, _)| *field == name).map(|(_, value)| value)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(field, value)| (&**field, &**value))
    }

    pub(crate) fn push(&mut self, field: String, value: String) {
        self.0.push((field, value));
    }

    /// Reads the values into a struct whose fields are all strings.
    pub(crate) fn as_strings<T: DeserializeOwned>(&self) -> Option<T> {
        T::deserialize(MapDeserializer::<_, serde::de::value::Error>::new(self.iter())).ok()
    }

    /// What a form in the browser holds, without its files.
    pub(crate) fn of(data: &web_sys::FormData) -> Self {
        let entries = js_sys::Array::from(data);
        let texts = entries.iter().filter_map(|entry| {
            let entry = js_sys::Array::from(&entry);
            Some((entry.get(0).as_string()?, entry.get(1).as_string()?))
        });
        Self(texts.collect())
    }
}

/// At most one message for each field.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct FieldErrors(FormValues);

impl FieldErrors {
    pub fn get(&self, field: &str) -> Option<&str> {
        self.0.get(field)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.0.0.is_empty()
    }

    pub(crate) fn set(&mut self, field: String, message: Option<String>) {
        self.0.0.retain(|(name, _)| *name != field);
        self.0.0.extend(message.map(|message| (field, message)));
    }
}
