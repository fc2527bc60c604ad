//! Everything in the OpenAPI description but its prose.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::Release;
use crate::harness::Site;

const PROSE: [&str; 5] = ["description", "summary", "example", "examples", "tags"];

fn losses(then: &Value, now: &Value) -> Vec<String> {
    let mut losses = Vec::new();
    for part in ["paths", "components", "servers", "security"] {
        compare(part, &then[part], &now[part], &mut losses);
    }
    for (path, methods) in then["paths"].as_object().unwrap() {
        for (method, operation) in methods.as_object().unwrap() {
            let (before, after) =
                (demands(then, operation), demands(now, &now["paths"][path][method]));
            let new = after.difference(&before);
            losses.extend(new.map(|what| format!("{method} {path} now needs {what}")));
        }
    }
    losses
}

/// Whatever `then` says, `now` must say too.
fn compare(place: &str, then: &Value, now: &Value, losses: &mut Vec<String>) {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            let are_field_names = place.ends_with(" properties");
            for (key, value) in
                then.iter().filter(|(key, _)| are_field_names || !PROSE.contains(&key.as_str()))
            {
                compare(
                    &format!("{place} {key}"),
                    value,
                    now.get(key).unwrap_or(&Value::Null),
                    losses,
                );
            }
        }
        (Value::Array(then), Value::Array(now)) => {
            let stands_in = |old: &Value, new: &Value| {
                let mut own = Vec::new();
                compare(place, old, new, &mut own);
                own.is_empty()
            };
            let gone = then.iter().filter(|old| !now.iter().any(|new| stands_in(old, new)));
            losses.extend(gone.map(|old| format!("{place} has lost {old}")));
        }
        _ if then == now => {}
        (_, Value::Null) => losses.push(format!("{place} is gone")),
        _ => losses.push(format!("{place} was {then}, and is {now}")),
    }
}

/// The parameters and fields that a request must have.
fn demands(description: &Value, operation: &Value) -> BTreeSet<String> {
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let parameters =
        list(&operation["parameters"]).into_iter().filter(|each| each["required"] == true);
    let mut demands: BTreeSet<_> = parameters.map(|each| each["name"].to_string()).collect();
    if operation["requestBody"]["required"] == true {
        demands.insert("a body".to_owned());
    }
    let mut schemas =
        vec![operation["requestBody"]["content"]["application/json"]["schema"].clone()];
    while let Some(schema) = schemas.pop() {
        let required = list(&schema["required"]);
        demands.extend(required.iter().map(Value::to_string));
        schemas.extend(
            required.iter().map(|name| schema["properties"][name.as_str().unwrap()].clone()),
        );
        schemas.extend(list(&schema["allOf"]));
        schemas
            .extend(schema["$ref"].as_str().and_then(|to| description.pointer(&to[1..])).cloned());
    }
    demands
}

#[tokio::test]
async fn nothing_in_the_api_is_gone() {
    let now = Site::start().await.visitor().get("/api/v1/openapi.json").await.expect(200);
    for release in Release::all() {
        release.must_not_have_lost(&losses(&release.json("openapi.json"), &now));
    }
}

#[test]
fn a_loss_is_noticed_and_an_addition_is_not() {
    let then: Value =
        serde_json::from_str(include_str!("../../released/0.1.0/openapi.json")).unwrap();
    let after = |place: &str, key: &str, value: Value| {
        let mut now = then.clone();
        now.pointer_mut(place).unwrap()[key] = value;
        losses(&then, &now).join("; ")
    };
    let (product, list) = ("/components/schemas/Product", "/paths/~1products/get");
    let fields = &format!("{product}/properties");
    let form =
        then.pointer("/paths/~1products/post/requestBody/content/application~1json/schema/$ref");
    let form = &form.unwrap().as_str().unwrap()[1..];
    for (noticed, expected) in [
        (after("/paths/~1products", "post", Value::Null), "/products post is gone"),
        (after(fields, "stock", Value::Null), "Product properties stock is gone"),
        (after(fields, "name", json!({"type": "integer"})), "name type was"),
        (after(product, "required", json!(["id"])), "required has lost \"name\""),
        (after(list, "parameters", json!([])), "parameters has lost"),
        (after(form, "required", json!(["brand"])), "post /products now needs \"brand\""),
    ] {
        assert!(noticed.contains(expected), "{noticed}");
    }
    assert_eq!(after(fields, "brand", json!({"type": "string"})), "");
    assert_eq!(after(list, "summary", json!("Reworded.")), "");
}
