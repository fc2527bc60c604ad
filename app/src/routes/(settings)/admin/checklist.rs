use model::health::Checklist;

use crate::prelude::*;

/// It goes away once everything is done.
#[component]
pub fn Steps(checklist: Checklist) -> impl IntoView {
    let steps = [
        (
            checklist.has_name_and_logo,
            t!("Name and logo"),
            t!("Customers see them on every page."),
            Some(href!("/admin/settings")),
        ),
        (
            checklist.has_products,
            t!("Products"),
            t!("Import your spreadsheet, or your old shop's export."),
            Some(href!("/products-import")),
        ),
        (
            checklist.has_colleague,
            t!("A colleague"),
            t!("Invite whoever answers customers or keeps the products."),
            Some(href!("/admin/people")),
        ),
        (
            checklist.has_email,
            t!("Email" as "the sending of it"),
            t!("Set SHOWROOM_SMTP_URL on the server, so that invitations and resets arrive."),
            None,
        ),
        (
            checklist.has_domain,
            t!("Domain"),
            t!("Point a name at the server, and set SHOWROOM_DOMAIN."),
            None,
        ),
        (checklist.has_backups, t!("Backups"), t!("Set SHOWROOM_BACKUP_DIR on the server."), None),
    ];
    let (done, all) = (steps.iter().filter(|step| step.0).count(), steps.len());
    let steps = steps.map(|(is_done, name, how, page)| view! { <Step is_done name how page /> });
    (done < all).then(|| {
        view! {
            <Panel title=t!("Get ready to open") about=plural!(done, "{count} of {all} are done.", "{count} of {all} are done.")>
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
                <span class="visually-hidden">{if is_done { t!("Done:") } else { t!("To do:") }} " "</span>
            </span>
            <div>{name} {(!is_done).then(|| view! { <p class="muted">{how}</p> })}</div>
        </li>
    }
}
