use crate::prelude::*;

#[load]
fn load(actor: &Actor) -> Result {
    Ok(actor.require(Operation::Get, Resource::Export)?)
}

pub fn view() -> impl IntoView {
    let formats = [
        (
            "xlsx",
            t!("Excel workbook"),
            t!("The one to edit in a spreadsheet: numbers such as 00417 keep their zeros."),
        ),
        ("csv", "CSV", t!("UTF-8 text, for other systems.")),
        ("json", "JSON", t!("As the API gives products, with their ids, contacts and pictures.")),
    ];
    let rows = formats.map(|(format, name, about)| {
        view! {
            <li>
                <div><strong>{name}</strong><p class="muted">{about}</p></div>
                <a class="button" href=href!("/api/v1/export").query("format", format) download aria-label=t!("Download {name}")>
                    {t!("Download")}
                </a>
            </li>
        }
    });
    view! {
        <div class="settings">
            <Heading text=t!("Export products") />
            <p class="muted">
                {t!("Each file holds every product, drafts too. Change it and import it again, and only what you changed is changed.")}
            </p>
            <ul class="card rows">{rows}</ul>
        </div>
    }
}
