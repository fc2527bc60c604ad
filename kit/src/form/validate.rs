use std::{sync::Arc, time::Duration};

use leptos::prelude::*;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsCast;
use web_sys::{Element, FormData, HtmlFormElement};

use super::{FieldErrors, FormState, FormValues};

/// Long enough not to scold someone halfway through a word.
const TYPING_PAUSE: Duration = Duration::from_millis(500);

/// Finds what is wrong with a form, in the browser, with the code that the action uses.
#[derive(Clone)]
pub struct Validator(Arc<dyn Fn(&FormValues) -> FieldErrors + Send + Sync>);

impl Validator {
    /// `parse` takes a struct of strings, and fails with a message for each wrong field.
    pub fn new<Fields, Valid, Errors, Name, Message>(
        parse: impl Fn(Fields) -> Result<Valid, Errors> + Send + Sync + 'static,
    ) -> Self
    where
        Fields: DeserializeOwned,
        Errors: IntoIterator<Item = (Name, Message)>,
        Name: Into<String>,
        Message: Into<String>,
    {
        Self(Arc::new(move |values| {
            let mut errors = FieldErrors::default();
            for (field, message) in
                values.as_strings().and_then(|fields| parse(fields).err()).into_iter().flatten()
            {
                errors.set(field.into(), Some(message.into()));
            }
            errors
        }))
    }
}

/// Takes a field's message away as soon as it is edited, and shows a new one when typing pauses.
#[derive(Clone, Copy)]
pub(super) struct LiveCheck {
    form: FormState,
    validator: StoredValue<Option<Validator>>,
    edited: StoredValue<Vec<String>>,
    timer: StoredValue<Option<TimeoutHandle>>,
}

impl LiveCheck {
    pub fn new(form: FormState, validator: Option<Validator>) -> Self {
        Self {
            form,
            validator: StoredValue::new(validator),
            edited: StoredValue::default(),
            timer: StoredValue::new(None),
        }
    }

    pub fn edited(self, event: &web_sys::Event) {
        let Some((field, element)) = field_and_form(event) else { return };
        if !self.edited.read_value().contains(&field) {
            self.edited.write_value().push(field);
        }
        self.check(&element, false);
        self.cancel_timer();
        self.timer.set_value(
            set_timeout_with_handle(move || self.check(&element, true), TYPING_PAUSE).ok(),
        );
    }

    /// From here on the server's messages stand, until their fields are edited again.
    pub fn stop(self) {
        self.cancel_timer();
        self.edited.write_value().clear();
    }

    /// Since the form was last sent.
    pub fn was_edited(self) -> bool {
        self.edited.try_with_value(|edited| !edited.is_empty()).unwrap_or(false)
    }

    fn cancel_timer(self) {
        if let Some(timer) = self.timer.get_value() {
            timer.clear();
        }
    }

    fn check(self, element: &HtmlFormElement, has_paused: bool) {
        let (Some(edited), Ok(data)) =
            (self.edited.try_get_value(), FormData::new_with_form(element))
        else {
            return;
        };
        let found = self.validator.get_value().map(|validator| validator.0(&FormValues::of(&data)));
        let found = found.unwrap_or_default();
        self.form.errors.update(|shown| {
            for field in edited {
                let message =
                    found.get(&field).filter(|_| has_paused || shown.get(&field).is_some());
                shown.set(field, message.map(str::to_owned));
            }
        });
    }
}

fn field_and_form(event: &web_sys::Event) -> Option<(String, HtmlFormElement)> {
    let control = event.target()?.dyn_into::<Element>().ok()?;
    Some((control.get_attribute("name")?, control.closest("form").ok()??.dyn_into().ok()?))
}
