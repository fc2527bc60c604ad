use model::people::Member;

use crate::prelude::*;

/// A member's role, and whatever else is out of the ordinary.
#[component]
pub fn Badges(member: Member) -> impl IntoView {
    let notes = [
        (member.is_service, "badge", t!("Service account")),
        (!member.is_verified, "badge", t!("Not confirmed")),
        (member.has_two_step, "badge success", t!("Two-step")),
        (member.suspended_until.is_some(), "badge danger", t!("Suspended")),
        (member.is_banned, "badge danger", t!("Banned")),
    ];
    let notes = notes
        .into_iter()
        .filter(|&(applies, ..)| applies)
        .map(|(_, class, text)| view! { <span class=class>{text}</span> });
    view! { <p class="badges">{notes.collect_view()} <span class="badge accent">{member.role}</span></p> }
}
