//! Whose pages a source file belongs to. One that is not listed is the shop's, which every page has.

use locale::Part;

const STAFF: &str = "app/src/routes/(staff) app/src/routes/inbox app/src/routes/api-docs
    app/src/routes/(settings)/admin app/src/routes/(settings)/organisations
    app/src/components/differences app/src/components/import_report
    model/src/audit model/src/languages model/src/brand model/src/feed model/src/health model/src/import model/src/people model/src/site
    model/src/webhooks model/src/rules/permission model/src/rules/verdict
    model/src/inbox/note model/src/inbox/reply model/src/inbox/report model/src/inbox/shelf
    model/src/catalogue/answer model/src/catalogue/attribute model/src/catalogue/disclosure model/src/catalogue/form
    model/src/catalogue/history model/src/catalogue/repricing model/src/catalogue/tags model/src/catalogue/translation
    formats/src/album formats/src/products formats/src/sheet
    server/src/features/access server/src/features/import server/src/features/picture_batches server/src/features/webhooks
    server/src/services/rules/explain server/src/subjects/brand server/src/subjects/people server/src/subjects/site
    server/src/features/translating server/src/subjects/languages server/src/wiring";

const ACCOUNT: &str = "app/src/routes/(auth) app/src/routes/(member) app/src/routes/(settings)
    app/src/components/password_fields app/src/components/tokens
    model/src/chat/moderation model/src/chat/room model/src/organisations model/src/rules";

const SERVERS_OWN: &str =
    "formats/ locale/ server/ src/ app/src/hooks app/src/areas app/src/metadata";

fn is_among(listed: &str, path: &str) -> bool {
    listed.split_whitespace().any(|start| path.starts_with(start))
}

pub fn part_of(path: &str) -> Part {
    match path {
        _ if is_among(STAFF, path) => Part::Staff,
        _ if is_among(ACCOUNT, path) => Part::Account,
        _ => Part::Shop,
    }
}

pub fn is_servers_own(path: &str) -> bool {
    is_among(SERVERS_OWN, path) || path.ends_with("server.rs")
}
