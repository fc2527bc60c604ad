use model::health::Checklist;

use crate::prelude::*;

/// It goes away once everything is done.
#[component]
pub fn Steps(checklist: Checklist) -> impl IntoView {
    let steps = [
        (
            checklist.has_name_and_logo,
            "Name and logo",
            "Customers see them on every page.",
            Some(href!("/admin/settings")),
        ),
        (
            checklist.has_products,
            "Products",
            "Import your spreadsheet, or your old shop's export.",
            Some(href!("/products-import")),
        ),
        (
            checklist.has_colleague,
            "A colleague",
            "Invite whoever answers customers or keeps the products.",
            Some(href!("/admin/people")),
        ),
        (
            checklist.has_email,
            "Email",
            "Set SHOWROOM_SMTP_URL on the server, so that invitations and resets arrive.",
            None,
        ),
        (
            checklist.has_domain,
            "Domain",
            "Point a name at the server, and set SHOWROOM_DOMAIN.",
            None,
        ),
        (checklist.has_backups, "Backups", "Set SHOWROOM_BACKUP_DIR on the server.", None),
    ];
    let (done, all) = (steps.iter().filter(|step| step.0).count(), steps.len());
    let steps = steps.map(|(is_done, name, how, page)| view! { <Step is_done name how page /> });
    (done < all).then(|| {
        view! {
            <Panel title="Get ready to open" about=format!("{done} of {all} are done.")>
                <ol class="rows checklist">{Vec::from(steps)}</ol>
            </Panel>
        }
    })
}

#[component]
fn Step(is_done: bool, name: &'static str, how: &'static str, page: Option<Href>) -> impl IntoView {
    let name = match page.filter(|_| !is_done) {
        Some(page) => view! { <a href=page>{name}</a> }.into_any(),
        None => view! { <strong>{name}</strong> }.into_any(),
    };
    view! {
        <li class:done=is_done>
            <span class="step-mark">
                {is_done.then(|| view! { <Icon shape=Shape::Tick /> })}
                <span class="visually-hidden">{if is_done { "Done: " } else { "To do: " }}</span>
            </span>
            <div>{name} {(!is_done).then(|| view! { <p class="muted">{how}</p> })}</div>
        </li>
    }
}
