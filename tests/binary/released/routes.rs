//! Every URL, and every page, action and method at it.

use std::collections::BTreeSet;

use super::Release;
use crate::{
    access,
    harness::{run, showroom},
};

/// A route's file may move.
fn urls(listing: &str) -> BTreeSet<String> {
    listing.lines().filter_map(|line| line.split_whitespace().next()).map(str::to_owned).collect()
}

#[test]
fn no_route_is_gone() {
    let listing = String::from_utf8(run(showroom().arg("routes"), "").stdout).unwrap();
    let now = &urls(&listing) | &access::everything();
    for release in Release::all() {
        let handlers = release.text("handlers.txt").lines().map(str::to_owned).collect();
        let then = &urls(&release.text("routes.txt")) | &handlers;
        assert!(then.contains("/about") && then.contains("action /chat?/open"));
        release.must_not_have_lost(&Vec::from_iter(&then - &now));
    }
}
