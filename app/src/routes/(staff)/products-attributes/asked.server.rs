use crate::prelude::*;

/// What a form asks for an attribute or a category.
#[derive(Default)]
pub struct Asked {
    pub subject: String,
    pub name: Option<String>,
    pub position: Option<u32>,
    pub is_shown: Option<bool>,
    pub is_from_list: bool,
}

impl Asked {
    /// A list is one form, so each of its buttons has to say it all in its own name and value.
    pub fn read(form: &FormData) -> Result<Self> {
        let pressed = |subject: &str| Self {
            subject: subject.to_owned(),
            is_from_list: true,
            ..Self::default()
        };
        let given = |field| form.values.get(field);
        if let Some((position, subject)) = form.text("raise").split_once(' ') {
            return Ok(Self { position: position.parse().ok(), ..pressed(subject) });
        }
        if let Some(subject) = given("show").or(given("hide")) {
            return Ok(Self { is_shown: Some(given("show").is_some()), ..pressed(subject) });
        }
        let Some(subject) = given("subject") else {
            return fail(422, [("subject", t!("Choose one from the list."))]);
        };
        let Ok(place) =
            given("place").map(|place| place.trim().parse::<std::num::NonZeroU32>()).transpose()
        else {
            return fail(422, [("place", t!("Enter a place from 1."))]);
        };
        // A place that was left alone must not move what this is merged into.
        let has_moved = given("place").map(str::trim) != given("former_place");
        Ok(Self {
            subject: subject.to_owned(),
            name: given("name").map(str::to_owned),
            position: place.filter(|_| has_moved).map(|place| place.get() - 1),
            is_shown: given("shown").and_then(|shown| shown.parse().ok()),
            is_from_list: false,
        })
    }
}
