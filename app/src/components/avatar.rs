use model::accounts::Person;

use crate::prelude::*;

#[component]
pub fn Avatar(name: String, picture: Option<kit::Uuid>) -> impl IntoView {
    match picture {
        Some(id) => view! { <img class="avatar" src=href!("/pictures/[id=uuid]", id) alt="" /> }.into_any(),
        None => view! { <span class="avatar" data-tone=tone(&name) aria-hidden="true">{initial(&name)}</span> }.into_any(),
    }
}

/// The badge is an element of its own, so no name can imitate it.
#[component]
pub fn PersonName(person: Person) -> impl IntoView {
    view! {
        <span class="person-name">
            <bdi>{person.shown_name()}</bdi>
            {person.staff.then(|| view! { <span class="badge accent">{t!("Staff")}</span> })}
        </span>
    }
}

pub(super) fn initial(name: &str) -> String {
    name.chars().take(1).collect()
}

/// One of six tints, always the same for the same text.
pub(super) fn tone(text: &str) -> u8 {
    text.bytes().fold(0, |sum: u8, byte| sum.wrapping_mul(31).wrapping_add(byte)) % 6
}
