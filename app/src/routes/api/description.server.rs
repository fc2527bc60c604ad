//! The OpenAPI description, from the endpoints' own attributes and types.

use std::{collections::BTreeMap, sync::LazyLock};

use serde_json::{Value, json};
use utoipa::{OpenApi, ToSchema};

use super::v1::*;

pub static DESCRIPTION: LazyLock<Value> = LazyLock::new(describe);

/// Each group's name, and the first segments of its paths.
pub const GROUPS: [(&str, &str); 10] = [
    (
        "Products",
        "products pictures documents attributes categories contacts bulk repricings bin catalogue",
    ),
    ("Search", "suggestions facets synonyms missed-searches"),
    ("Languages", "languages translations"),
    ("Import and export", "imports feeds picture-batches export"),
    ("Comments", "comments"),
    ("Chat", "conversations messages attachments rooms people blocks reports held push live"),
    ("Questions", "questions inbox saved-replies answers"),
    ("Organisations", "organisations memberships invitations"),
    ("Other systems", "webhooks mcp"),
    ("Accounts", "signup login logout me openapi.json"),
];

#[derive(OpenApi)]
#[openapi(
    info(title = "Showroom", description = "Ignore fields that you do not know. What you may not see is a 404, and what you may not do is a 403."),
    servers((url = "/api/v1")),
    components(schemas(Error)),
    paths(
        signup::endpoint::post, login::endpoint::post, logout::endpoint::post, me::endpoint::get, openapi_json::endpoint::get,
        products::endpoint::get, products::endpoint::post,
        products::number::endpoint::get, products::number::endpoint::patch, products::number::endpoint::delete,
        products::number::history::endpoint::get, products::number::revert::endpoint::post,
        products::number::pictures::endpoint::post, pictures::id::endpoint::patch, pictures::id::endpoint::delete,
        pictures::id::width::endpoint::get,
        products::number::documents::endpoint::get, products::number::documents::endpoint::post,
        documents::id::endpoint::get, documents::id::endpoint::delete,
        suggestions::endpoint::get, facets::endpoint::get, synonyms::endpoint::get, synonyms::endpoint::put,
        missed_searches::endpoint::get, missed_searches::endpoint::post, missed_searches::endpoint::delete,
        products::number::comments::endpoint::get, products::number::comments::endpoint::post,
        comments::id::endpoint::patch, comments::id::endpoint::delete,
        categories::endpoint::get, contacts::endpoint::get, bulk::endpoint::post, catalogue::live::endpoint::get,
        attributes::endpoint::get, attributes::name::endpoint::patch, attributes::name::endpoint::delete,
        categories::name::endpoint::patch, categories::name::endpoint::delete, repricings::endpoint::post,
        picture_batches::endpoint::post, picture_batches::id::endpoint::get, picture_batches::id::retry::endpoint::post,
        feeds::endpoint::get, feeds::endpoint::post, feeds::id::endpoint::patch, feeds::id::endpoint::delete,
        feeds::id::run::endpoint::post, imports::id::bad_rows::endpoint::get,
        bin::endpoint::get, bin::endpoint::delete, bin::id::endpoint::delete, bin::id::restore::endpoint::post,
        imports::endpoint::get, imports::endpoint::post, imports::id::endpoint::get, imports::id::endpoint::put,
        imports::id::endpoint::delete, imports::id::apply::endpoint::post, imports::id::undo::endpoint::post, export::endpoint::get,
        conversations::id::endpoint::patch, conversations::id::pins::endpoint::get, conversations::id::attachments::endpoint::post,
        conversations::id::messages::seq::endpoint::patch, conversations::id::messages::seq::endpoint::delete,
        conversations::id::messages::seq::report::endpoint::post, messages::endpoint::get, attachments::id::endpoint::get,
        attachments::id::whole::endpoint::get,
        products::number::ask::endpoint::post,
        rooms::endpoint::get, rooms::endpoint::post, rooms::join::endpoint::post, rooms::id::endpoint::patch,
        rooms::id::key::endpoint::post, rooms::id::key::endpoint::delete, rooms::id::members::endpoint::get,
        rooms::id::members::user::endpoint::put, rooms::id::members::user::endpoint::delete,
        blocks::endpoint::get, blocks::user::endpoint::put, blocks::user::endpoint::delete,
        reports::endpoint::get, reports::id::endpoint::delete, push::endpoint::get, push::endpoint::put, push::endpoint::delete,
        conversations::id::messages::seq::readers::endpoint::get,
        held::endpoint::get, held::id::endpoint::delete, held::words::endpoint::get, held::words::endpoint::put,
        questions::endpoint::get, questions::endpoint::post,
        questions::id::endpoint::get, questions::id::endpoint::patch, questions::id::endpoint::delete,
        inbox::endpoint::get, inbox::counts::endpoint::get, inbox::team::endpoint::get, inbox::report::endpoint::get,
        inbox::id::endpoint::get, inbox::id::endpoint::patch, inbox::id::endpoint::delete,
        inbox::id::notes::endpoint::get, inbox::id::notes::endpoint::post, inbox::id::items::endpoint::get,
        saved_replies::endpoint::get, saved_replies::endpoint::post, saved_replies::id::endpoint::put, saved_replies::id::endpoint::delete,
        products::number::answers::endpoint::get, products::number::answers::endpoint::post, answers::id::endpoint::delete,
        questions::id::sharing::endpoint::put,
        inbox::id::draft::endpoint::get, inbox::id::draft::endpoint::put, inbox::id::draft::endpoint::delete,
        organisations::endpoint::get, organisations::endpoint::post, organisations::id::choose::endpoint::post,
        organisations::id::endpoint::get, organisations::id::endpoint::patch, organisations::id::endpoint::delete,
        organisations::id::members::endpoint::get,
        organisations::id::members::user::endpoint::put, organisations::id::members::user::endpoint::delete,
        organisations::id::invitations::endpoint::get, organisations::id::invitations::endpoint::post,
        organisations::id::invitations::invitation::endpoint::delete,
        organisations::id::prices::endpoint::get, organisations::id::prices::endpoint::post,
        organisations::id::prices::number::endpoint::put, organisations::id::prices::number::endpoint::delete,
        organisations::id::discounts::endpoint::get, organisations::id::price_list::endpoint::get,
        organisations::id::discounts::name::endpoint::put, organisations::id::discounts::name::endpoint::delete,
        memberships::endpoint::get, invitations::endpoint::get, invitations::id::endpoint::post, invitations::id::endpoint::delete,
        webhooks::endpoint::get, webhooks::endpoint::post,
        webhooks::id::endpoint::get, webhooks::id::endpoint::patch, webhooks::id::endpoint::delete,
        webhooks::id::deliveries::endpoint::get, webhooks::id::deliveries::delivery::retry::endpoint::post, mcp::endpoint::post,
        languages::endpoint::get, translations::endpoint::get, translations::endpoint::put,
        people::endpoint::get, live::endpoint::get,
        conversations::endpoint::get, conversations::endpoint::post, conversations::id::endpoint::get,
        conversations::id::messages::endpoint::get, conversations::id::messages::endpoint::post, conversations::id::read::endpoint::post,
    ),
)]
struct Endpoints;

/// A refusal or a failure, as in RFC 9457.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it only describes what kit writes")]
struct Error {
    title: String,
    status: u16,
    /// The cause, in words for a person.
    detail: String,
    /// Tells errors of one status apart.
    code: Option<String>,
    /// On a 422, a message for each wrong field.
    errors: Option<BTreeMap<String, String>>,
}

fn describe() -> Value {
    let mut description = json!(Endpoints::openapi());
    description["security"] = json!([{"token": []}, {"session": []}, {"guest": []}, {}]);
    description["components"]["securitySchemes"] = json!({
        "token": {"type": "http", "scheme": "bearer"},
        "session": {"type": "apiKey", "in": "cookie", "name": "showroom_session"},
        "guest": {"type": "apiKey", "in": "cookie", "name": "showroom_guest"},
    });
    // They are added to the released type, because clients are generated from its name.
    let found = &mut description["components"]["schemas"]["Paged_Product"]["properties"];
    found["approximate"] = json!({
        "type": "boolean",
        "description": "True if a search found nothing as it was spelt, and these are spelt nearly like it. Absent otherwise.",
    });
    found["ignored"] = json!({
        "type": "array",
        "items": {"type": "string"},
        "description": "The words of a search that were left out. Absent if there are none.",
    });
    for (path, item) in description["paths"].as_object_mut().into_iter().flatten() {
        for (method, operation) in item.as_object_mut().into_iter().flatten() {
            complete(operation, method, path);
        }
    }
    description
}

/// Adds what every operation has, or what follows from its path.
fn complete(operation: &mut Value, method: &str, path: &str) {
    let segments: Vec<_> = path.split('/').skip(1).collect();
    let subject = ["comments", "answers"]
        .into_iter()
        .find(|part| segments.contains(part))
        .unwrap_or(segments[0]);
    let group = GROUPS.iter().find(|(_, starts)| starts.split(' ').any(|start| start == subject));
    operation["tags"] = group.iter().map(|(name, _)| *name).collect();
    operation["operationId"] = json!(format!(
        "{method}{}",
        path.replace(['/', '.', '-'], "_").replace('{', "by_").replace('}', "")
    ));
    let in_path = segments
        .iter()
        .filter_map(|segment| segment.strip_prefix('{')?.strip_suffix('}'))
        .map(|name| {
            let schema = match name {
                "number" => json!({"type": "string", "minLength": 1, "maxLength": 64}),
                "name" => json!({"type": "string", "minLength": 1, "maxLength": 200}),
                "width" | "seq" => json!({"type": "integer", "minimum": 1}),
                _ => json!({"type": "string", "format": "uuid"}),
            };
            json!({"name": name, "in": "path", "required": true, "schema": schema})
        });
    operation["parameters"] =
        in_path.chain(operation["parameters"].as_array().cloned().unwrap_or_default()).collect();
    for (status, response) in operation["responses"].as_object_mut().into_iter().flatten() {
        let reason = status
            .parse::<kit::server::StatusCode>()
            .ok()
            .and_then(|status| status.canonical_reason());
        response["description"] = json!(reason);
    }
    let content =
        json!({"application/problem+json": {"schema": {"$ref": "#/components/schemas/Error"}}});
    for (status, meaning) in [
        ("4XX", "Refused. A 429 has Retry-After."),
        ("503", "The database is down, or the server is too busy."),
    ] {
        operation["responses"][status] = json!({"description": meaning, "content": content});
    }
}
