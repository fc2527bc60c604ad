//! A verb as an agent's tool. Its arguments are described by the types that the JSON API has.

use futures::{FutureExt, future::BoxFuture};
use model::FieldErrors;
use rmcp::model::{JsonObject, ToolAnnotations};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::prelude::*;

type Outcome = BoxFuture<'static, server::Result<Value>>;

pub struct Tool {
    pub described: rmcp::model::Tool,
    /// What its verb requires, for listing it. The verb itself does the refusing.
    rule: (Operation, Resource),
    run: Box<dyn Fn(Db, Actor, Value) -> Outcome + Send + Sync>,
}

impl Tool {
    pub fn new<Arguments, Running>(
        name: &'static str,
        description: &'static str,
        rule: (Operation, Resource),
        run: fn(Db, Actor, Arguments) -> Running,
    ) -> Self
    where
        Arguments: DeserializeOwned + ToSchema + 'static,
        Running: Future<Output = server::Result<Value>> + Send + 'static,
    {
        let hints = ToolAnnotations::new()
            .read_only(matches!(rule.0, Operation::Get | Operation::List))
            .destructive(matches!(rule.0, Operation::Update | Operation::Delete));
        let run = move |db, actor, arguments| match serde_path_to_error::deserialize(arguments) {
            Ok(arguments) => run(db, actor, arguments).boxed(),
            Err(error) => futures::future::err(wrong(error.to_string())).boxed(),
        };
        let described = rmcp::model::Tool::new(name, description, schema_of::<Arguments>())
            .with_annotations(hints);
        Self { described, rule, run: Box::new(run) }
    }

    pub fn is_open_to(&self, actor: &Actor) -> bool {
        actor.may(self.rule.0, self.rule.1)
    }

    pub async fn call(&self, db: Db, actor: Actor, arguments: JsonObject) -> server::Result<Value> {
        refuse_strangers(&self.described.input_schema, &arguments)?;
        (self.run)(db, actor, arguments.into()).await
    }
}

/// A name that a model has made up would otherwise be passed over, and the call would seem to have worked.
fn refuse_strangers(schema: &JsonObject, arguments: &JsonObject) -> server::Result {
    let Some(known) = schema.get("properties").and_then(Value::as_object) else { return Ok(()) };
    arguments.iter().try_for_each(|(name, value)| match (known.get(name), value) {
        (Some(Value::Object(schema)), Value::Object(inner)) => refuse_strangers(schema, inner),
        (Some(_), _) => Ok(()),
        (None, _) => {
            let names = Vec::from_iter(known.keys().map(String::as_str)).join(", ");
            Err(wrong(format!("There is no “{}”. There are: {names}.", model::glimpse(name))))
        }
    })
}

fn wrong(cause: String) -> server::Error {
    FieldErrors::one("arguments", cause).into()
}

/// With each reference written out, because many clients follow none.
fn schema_of<Arguments: ToSchema>() -> JsonObject {
    let mut named = Vec::new();
    Arguments::schemas(&mut named);
    let named =
        JsonObject::from_iter(named.into_iter().map(|(name, schema)| (name, json!(schema))));
    let mut schema = json!(Arguments::schema());
    write_out(&mut schema, &named);
    schema.as_object().cloned().unwrap_or_default()
}

fn write_out(schema: &mut Value, named: &JsonObject) {
    match schema {
        Value::Object(members) => {
            let reference = members.remove("$ref");
            let target = reference
                .as_ref()
                .and_then(|path| named.get(path.as_str()?.rsplit('/').next()?)?.as_object());
            for (key, value) in target.into_iter().flatten() {
                members.entry(key).or_insert_with(|| value.clone());
            }
            members.remove("default");
            members.values_mut().for_each(|inner| write_out(inner, named));
        }
        Value::Array(items) => items.iter_mut().for_each(|inner| write_out(inner, named)),
        _ => {}
    }
}
