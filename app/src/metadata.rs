//! What a page tells search engines, and the sites that it is shared on.

use std::collections::BTreeMap;

use model::catalogue::{Category, Picture, Section};

use crate::{links::category_href, prelude::*};

/// A thing in schema.org's terms.
#[derive(Serialize)]
pub struct Typed<Properties> {
    #[serde(rename = "@type")]
    pub kind: &'static str,
    #[serde(flatten)]
    pub properties: Properties,
}

#[derive(Serialize)]
struct InContext<Thing> {
    #[serde(rename = "@context")]
    context: &'static str,
    #[serde(flatten)]
    thing: Thing,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Steps<'a> {
    item_list_element: Vec<Typed<Step<'a>>>,
}

#[derive(Serialize)]
struct Step<'a> {
    position: usize,
    name: &'a str,
    item: String,
}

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

    pub fn with_linked_data(mut self, thing: Option<Typed<impl Serialize>>) -> Self {
        let thing = thing.map(|thing| InContext { context: "https://schema.org", thing });
        let json = thing.and_then(|thing| serde_json::to_string(&thing).ok());
        // With no `<` in it, no text can end the element.
        self.linked_data.extend(json.map(|json| json.replace('<', r"\u003c")));
        self
    }

    /// `trail` leads to the page, which is called `name`.
    pub fn with_breadcrumbs(self, services: &Services, trail: &[Crumb], name: &str) -> Self {
        if trail.is_empty() {
            return self;
        }
        let steps = trail.iter().map(|crumb| (&*crumb.label, services.absolute(&crumb.href)));
        let steps = steps.chain([(name, self.canonical.clone())]).zip(1..);
        let steps = steps.map(|((name, item), position)| Typed {
            kind: "ListItem",
            properties: Step { position, name, item },
        });
        let properties = Steps { item_list_element: steps.collect() };
        self.with_linked_data(Some(Typed { kind: "BreadcrumbList", properties }))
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

/// Search engines take a blank property for a fault, so those are left out.
pub fn said<'a>(
    properties: impl IntoIterator<Item = (&'static str, &'a str)>,
) -> BTreeMap<&'static str, &'a str> {
    properties.into_iter().filter(|(_, text)| !text.is_empty()).collect()
}
