//! What a page tells search engines, and the sites that it is shared on.

use model::catalogue::{Category, Picture, Section};
use serde_json::{Value, json};

use crate::{links::category_href, prelude::*};

impl Metadata {
    pub fn new(kind: &str, title: &str, canonical: String, description: String) -> Self {
        let properties = [
            ("og:type", kind),
            ("og:title", title),
            ("og:url", &canonical),
            ("og:description", &description),
        ];
        let open_graph =
            properties.map(|(property, content)| (property.to_owned(), content.to_owned())).into();
        Self { canonical, description, open_graph, linked_data: Vec::new() }
    }

    pub fn with_property(mut self, property: &str, content: Option<String>) -> Self {
        self.open_graph.extend(content.map(|content| (property.to_owned(), content)));
        self
    }

    pub fn with_linked_data(mut self, value: Option<Value>) -> Self {
        self.linked_data.extend(value.map(|mut value| {
            value["@context"] = "https://schema.org".into();
            // With no `<` in it, no text can end the element.
            without_blanks(value).to_string().replace('<', r"\u003c")
        }));
        self
    }

    /// `trail` leads to the page, which is called `name`.
    pub fn with_breadcrumbs(self, services: &Services, trail: &[Crumb], name: &str) -> Self {
        let steps = trail.iter().map(|crumb| (&*crumb.label, services.absolute(&crumb.href)));
        let steps = steps.chain([(name, self.canonical.clone())]).zip(1..);
        let items = steps.map(|((name, url), position)| json!({"@type": "ListItem", "position": position, "name": name, "item": url}));
        let list = json!({"@type": "BreadcrumbList", "itemListElement": Vec::from_iter(items)});
        self.with_linked_data((!trail.is_empty()).then_some(list))
    }
}

/// From all products down to the category at `path`, which may be blank.
pub fn trail_to(path: &str, sections: &[Section]) -> Vec<Crumb> {
    let steps = Category::lineage(path).filter(|step| !step.is_empty());
    let steps = steps.map(|step| Crumb {
        href: category_href(step),
        label: title_of(step, sections).to_owned(),
    });
    [Crumb { href: href!("/products-display").into(), label: t!("Products").to_owned() }]
        .into_iter()
        .chain(steps)
        .collect()
}

pub fn title_of<'a>(path: &'a str, sections: &'a [Section]) -> &'a str {
    sections
        .iter()
        .find(|section| section.path == path)
        .map_or(Category::split(path).1, |section| &section.title)
}

pub fn whole_picture(services: &Services, picture: &Picture) -> String {
    services.absolute(picture_url(picture, picture.width))
}

fn without_blanks(value: Value) -> Value {
    let is_blank = |field: &Value| field.is_null() || *field == "" || *field == json!([]);
    match value {
        Value::Object(fields) => fields
            .into_iter()
            .filter(|(_, field)| !is_blank(field))
            .map(|(name, field)| (name, without_blanks(field)))
            .collect(),
        Value::Array(items) => items.into_iter().map(without_blanks).collect(),
        other => other,
    }
}
