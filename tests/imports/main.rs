//! Imports point one way. Between crates the compiler sees to that, and inside them these tests do.
#![expect(clippy::unwrap_used, reason = "a test's helpers may panic too")]

mod graph;
mod source;

use graph::{Crate, circles, coarsened, describe};

/// From the bottom. `docs/architecture.md` says what belongs in each.
const LAYERS: [&str; 5] = ["ground", "services", "subjects", "features", "wiring"];
const SUBJECTS: [&str; 4] = ["accounts", "people", "catalogue", "chat"];

/// The modules of `lib.rs` gather names from several layers for other crates, so inside they count as above all.
fn upward(server: &Crate) -> Vec<String> {
    let rank = |order: &[&str], name: Option<&String>| {
        order.iter().position(|own| Some(*own) == name.map(|name| &**name))
    };
    let edges = server.edges();
    let upward = edges.iter().filter(|(from, to)| {
        let subjects = rank(&SUBJECTS, from.get(1)).zip(rank(&SUBJECTS, to.get(1)));
        match rank(&LAYERS, from.first()).zip(rank(&LAYERS, to.first())) {
            Some((own, other)) => own < other || subjects.is_some_and(|(own, other)| own < other),
            None => !from.is_empty(),
        }
    });
    upward.map(describe).collect()
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_layer_of_the_server_knows_only_those_below_it() {
    assert_none(&upward(&Crate::at("server/src")));
}

#[test]
fn no_two_modules_of_the_server_or_the_formats_depend_on_each_other() {
    for folder in ["server/src", "formats/src"] {
        let edges = Crate::at(folder).edges();
        assert!(edges.len() > 20);
        (1..=5).for_each(|depth| assert_none(&circles(&coarsened(&edges, depth))));
    }
}

/// As written, because some of kit's types hold each other: a route has handlers, whose event has its route.
#[test]
fn no_two_files_of_kit_or_the_app_import_each_other() {
    for folder in ["kit/src", "app/src"] {
        let edges = Crate::at(folder).edges_as_written();
        assert!(edges.len() > 20);
        assert_none(&circles(&edges));
    }
}

#[test]
fn each_way_of_reaching_upward_is_noticed() {
    let lib = "pub use services::rules::Actor; pub mod chat { pub use crate::subjects::chat::*; }";
    for (file, code, expected) in [
        ("ground/db.rs", "use crate::subjects::chat::send;", "ground::db uses subjects::chat"),
        ("ground/db.rs", "use crate::Actor;", "ground::db uses services::rules"),
        ("ground/db.rs", "fn f() { crate::chat::send() }", "ground::db uses subjects::chat"),
        ("ground/db.rs", "use crate::other;", "ground::db uses a name from lib.rs"),
        ("ground/db.rs", "fn f() { db.begin_as(me) }", "ground::db uses services::rules"),
        ("subjects/accounts.rs", "use super::chat;", "subjects::accounts uses subjects::chat"),
        ("features/inbox.rs", "use crate::{Actor, subjects::chat};", ""),
    ] {
        let rules = ("services/rules.rs", "impl Db { fn begin_as() {} }");
        let server = Crate::of([("lib.rs", lib), rules, ("subjects/chat.rs", ""), (file, code)]);
        assert_eq!(upward(&server).concat(), expected);
    }
}

#[test]
fn a_circle_is_noticed_through_a_re_export() {
    let files =
        [("lib.rs", "pub use c::C;"), ("a.rs", "use super::b::B;"), ("b.rs", "use crate::C;")];
    let with = |c| circles(&Crate::of(files.into_iter().chain([("c.rs", c)])).edges());
    assert_eq!(with("use crate::a::A;"), ["a uses b", "b uses c", "c uses a"]);
    assert_none(&with(""));
}
