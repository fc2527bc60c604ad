//! The rules in words.

use super::{
    Actor, Journal, Operation, Resource,
    table::{Who, rule},
};

/// All that somebody may do.
pub fn actions() -> impl Iterator<Item = (Operation, Resource)> {
    let all = Resource::ALL
        .iter()
        .flat_map(|&resource| Operation::ALL.iter().map(move |&operation| (operation, resource)));
    all.filter(|&(operation, resource)| rule(operation, resource).is_some())
}

/// Such as `see the audit log`.
pub fn in_words(operation: Operation, resource: Resource) -> String {
    format!("{} {}", operation.in_words(), resource.in_words())
}

impl Actor {
    /// The rule, and how the actor stands to it.
    pub fn explain(&self, operation: Operation, resource: Resource) -> String {
        let action = in_words(operation, resource);
        let needed = match rule(operation, resource) {
            None => return format!("Nobody may {action}."),
            Some((Who::Anyone, _)) => return format!("Anyone may {action}."),
            Some((Who::SignedIn, _)) => return format!("Whoever is logged in may {action}."),
            Some((Who::Holder([]), _)) => return format!("Only the command line may {action}."),
            Some((Who::Holder(any) | Who::GuestOrHolder(any), _)) => any,
        };
        let held =
            |user: &model::accounts::User| needed.iter().find(|&&one| user.permissions.has(one));
        let names = Vec::from_iter(needed.iter().map(|one| format!("“{}”", one.description())));
        let standing = match self.user().map(|user| (&user.role, held(user))) {
            Some((role, Some(one))) => {
                return format!(
                    "They may {action}, because the role {role} has “{}”.",
                    one.description()
                );
            }
            Some((role, None)) => format!("which the role {role} lacks"),
            None => "and they are not logged in".to_owned(),
        };
        format!("To {action} takes {}, {standing}.", names.join(" or "))
    }

    /// For a stand-in: each rule that has been required of it. Those that let anyone in are left out beside others.
    pub fn rules_asked(&self) -> Vec<String> {
        let journal = self.identity().and_then(|identity| identity.journal.as_ref());
        let mut asked = journal.map(Journal::asked).unwrap_or_default();
        let is_open = |&(operation, resource): &_| {
            matches!(rule(operation, resource), Some((Who::Anyone, _)))
        };
        if !asked.iter().all(is_open) {
            asked.retain(|each| !is_open(each));
        }
        asked.into_iter().map(|(operation, resource)| self.explain(operation, resource)).collect()
    }
}
