//! The OpenAPI description, as the page shows it.

use serde_json::Value;

use super::page::{Chapter, Entry, Fact};
use crate::routes::api::description::GROUPS;

pub fn of(description: &Value) -> Vec<Chapter> {
    let operations = || {
        members(&description["paths"]).flat_map(|(path, item)| {
            members(item).map(move |(method, operation)| (path, method, operation))
        })
    };
    let groups = GROUPS.iter().map(|&(title, _)| Chapter {
        title: title.to_owned(),
        entries: operations()
            .filter(|(.., operation)| operation["tags"][0] == title)
            .map(endpoint)
            .collect(),
    });
    let types = members(&description["components"]["schemas"])
        .filter(|(name, _)| !name.starts_with("Paged_"));
    groups
        .chain([Chapter { title: "Types".to_owned(), entries: types.map(named_type).collect() }])
        .collect()
}

fn endpoint((path, method, operation): (&String, &String, &Value)) -> Entry {
    let contents = |name: String, body: &Value| {
        let shapes: Vec<_> =
            members(&body["content"]).map(|(_, content)| shape(&content["schema"])).collect();
        Fact {
            name,
            shape: if shapes.is_empty() { "no body".to_owned() } else { shapes.join(" or ") },
            description: String::new(),
        }
    };
    let parameters =
        operation["parameters"].as_array().into_iter().flatten().map(|parameter| Fact {
            name: format!(
                "{}{}",
                if parameter["in"] == "query" { "?" } else { "" },
                text(&parameter["name"])
            ),
            shape: shape(&parameter["schema"]),
            description: text(&parameter["description"]),
        });
    let body = operation.get("requestBody").map(|body| contents("body".to_owned(), body));
    let answers = members(&operation["responses"]).filter(|(status, _)| status.as_str() < "4");
    Entry {
        method: method.to_uppercase(),
        name: path.clone(),
        summary: text(&operation["summary"]),
        description: text(&operation["description"]),
        facts: parameters
            .chain(body)
            .chain(answers.map(|(status, answer)| contents(format!("→ {status}"), answer)))
            .collect(),
    }
}

fn named_type((name, schema): (&String, &Value)) -> Entry {
    let fact = |(name, field): (&String, &Value)| Fact {
        name: name.clone(),
        shape: shape(field),
        description: text(&field["description"]),
    };
    let mut facts: Vec<_> = members(&schema["properties"]).map(fact).collect();
    if facts.is_empty() {
        facts.push(Fact {
            name: "is".to_owned(),
            shape: shape(schema),
            description: String::new(),
        });
    }
    Entry {
        method: String::new(),
        name: name.clone(),
        summary: text(&schema["description"]),
        description: String::new(),
        facts,
    }
}

fn shape(schema: &Value) -> String {
    let either = |list: &[Value], each: fn(&Value) -> String| {
        list.iter().map(each).collect::<Vec<_>>().join(" or ")
    };
    if let Some(name) = schema["$ref"].as_str().and_then(|reference| reference.rsplit('/').next()) {
        return name
            .strip_prefix("Paged_")
            .map_or_else(|| name.to_owned(), |item| format!("{{items: [{item}], next}}"));
    }
    match (&schema["enum"], schema.get("oneOf").unwrap_or(&schema["anyOf"]), &schema["type"]) {
        (Value::Array(values), ..) => either(values, Value::to_string),
        (_, Value::Array(schemas), _) => either(schemas, shape),
        (.., Value::Array(types)) => either(types, text),
        (.., kind) if kind == "array" => format!("[{}]", shape(&schema["items"])),
        (.., kind) => text(kind),
    }
}

fn members(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}
