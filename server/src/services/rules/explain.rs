//! The rules in words.

use locale::{mark, t, translate};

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
    let english = format!("{} {}", operation.in_words(), resource.in_words());
    ACTIONS
        .iter()
        .find(|&&known| known == english)
        .map_or(english, |known| translate(known).to_owned())
}

impl Actor {
    /// The rule, and how the actor stands to it.
    pub fn explain(&self, operation: Operation, resource: Resource) -> String {
        let action = in_words(operation, resource);
        let needed = match rule(operation, resource) {
            None => return t!("Nobody may {action}."),
            Some((Who::Anyone, _)) => return t!("Anyone may {action}."),
            Some((Who::SignedIn, _)) => return t!("Whoever is logged in may {action}."),
            Some((Who::Holder([]), _)) => return t!("Only the command line may {action}."),
            Some((Who::Holder(any) | Who::GuestOrHolder(any), _)) => any,
        };
        let held =
            |user: &model::accounts::User| needed.iter().find(|&&one| user.permissions.has(one));
        let names = needed.iter().map(|one| t!("“{name}”", name = one.description()));
        let permissions = names.reduce(|first, last| t!("{first} or {last}")).unwrap_or_default();
        match self.user().map(|user| (&user.role, held(user))) {
            Some((role, Some(one))) => t!(
                "They may {action}, because the role {role} has “{permission}”.",
                permission = one.description()
            ),
            Some((role, None)) => {
                t!("To {action} takes {permissions}, which the role {role} lacks.")
            }
            None => t!("To {action} takes {permissions}, and they are not logged in."),
        }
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

/// Each of [`actions`] as a whole, since in other languages a verb changes its object.
const ACTIONS: &[&str] = &[
    mark!("see published products"),
    mark!("list published products"),
    mark!("see products that are limited to any organisation"),
    mark!("see all products, drafts included"),
    mark!("list all products, drafts included"),
    mark!("create all products, drafts included"),
    mark!("change all products, drafts included"),
    mark!("delete all products, drafts included"),
    mark!("create who sees a product"),
    mark!("change who sees a product"),
    mark!("see prices and stock in full"),
    mark!("see synonyms, and searches that found nothing"),
    mark!("list synonyms, and searches that found nothing"),
    mark!("create synonyms, and searches that found nothing"),
    mark!("change synonyms, and searches that found nothing"),
    mark!("delete synonyms, and searches that found nothing"),
    mark!("see imports"),
    mark!("list imports"),
    mark!("create imports"),
    mark!("change imports"),
    mark!("delete imports"),
    mark!("see exports"),
    mark!("create their own comments"),
    mark!("change their own comments"),
    mark!("delete their own comments"),
    mark!("delete anyone's comments"),
    mark!("see other people's names and pictures"),
    mark!("list other people's names and pictures"),
    mark!("see their own conversations"),
    mark!("list their own conversations"),
    mark!("create their own conversations"),
    mark!("change their own conversations"),
    mark!("list messages in their own conversations"),
    mark!("create messages in their own conversations"),
    mark!("change messages in their own conversations"),
    mark!("delete messages in their own conversations"),
    mark!("list reports of messages"),
    mark!("create reports of messages"),
    mark!("delete reports of messages"),
    mark!("see held texts"),
    mark!("list held texts"),
    mark!("change held texts"),
    mark!("see new questions"),
    mark!("create new questions"),
    mark!("see their own questions"),
    mark!("list their own questions"),
    mark!("create their own questions"),
    mark!("change their own questions"),
    mark!("delete their own questions"),
    mark!("see what is in the inbox"),
    mark!("list what is in the inbox"),
    mark!("create what is in the inbox"),
    mark!("change what is in the inbox"),
    mark!("delete what is in the inbox"),
    mark!("create drafts of answers"),
    mark!("create answers on a product's page"),
    mark!("delete answers on a product's page"),
    mark!("see any organisation"),
    mark!("list any organisation"),
    mark!("create any organisation"),
    mark!("change any organisation"),
    mark!("delete any organisation"),
    mark!("see their own organisations"),
    mark!("list their own organisations"),
    mark!("change their own organisations"),
    mark!("list agreed prices and discounts"),
    mark!("change agreed prices and discounts"),
    mark!("create views of the shop as someone else"),
    mark!("see what others may do"),
    mark!("see webhooks"),
    mark!("list webhooks"),
    mark!("create webhooks"),
    mark!("change webhooks"),
    mark!("delete webhooks"),
    mark!("see the settings"),
    mark!("change the settings"),
    mark!("see the brand"),
    mark!("change the brand"),
    mark!("see the shop window"),
    mark!("change the shop window"),
    mark!("see all of the data at once"),
    mark!("change all of the data at once"),
    mark!("see who they are"),
    mark!("see their own account"),
    mark!("change their own account"),
    mark!("delete their own account"),
    mark!("see suspensions and bans"),
    mark!("list suspensions and bans"),
    mark!("change suspensions and bans"),
    mark!("see anyone's account"),
    mark!("create anyone's account"),
    mark!("change anyone's account"),
    mark!("list invitations to the staff"),
    mark!("create invitations to the staff"),
    mark!("delete invitations to the staff"),
    mark!("list roles"),
    mark!("create roles"),
    mark!("change roles"),
    mark!("delete roles"),
    mark!("list service accounts"),
    mark!("create service accounts"),
    mark!("delete service accounts"),
    mark!("list anyone's tokens"),
    mark!("create anyone's tokens"),
    mark!("delete anyone's tokens"),
    mark!("list the audit log"),
    mark!("see how email is getting on"),
];

#[test]
fn each_action_is_a_message() {
    let spoken = actions().map(|(operation, resource)| in_words(operation, resource));
    assert_eq!(Vec::from_iter(spoken), ACTIONS);
}
