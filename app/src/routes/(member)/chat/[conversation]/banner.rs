//! What stands above the field of any form below the messages.

use super::{place::same_place, thread::Thread};
use crate::prelude::*;

#[component]
pub fn Banner(thread: Thread, children: Children) -> impl IntoView {
    let page = page();
    view! {
        <div class="banner">
            <span>{children()}</span>
            <a class="button quiet" href=move || same_place(thread.id, &page.url()).to_string() data-kit-replace data-kit-keep-scroll data-kit-keep-focus>
                {t!("Cancel")}
            </a>
        </div>
    }
}

#[component]
pub fn Notices() -> impl IntoView {
    let fields =
        ["body", "file", "client_id", "reply_to"].map(|name| view! { <FieldError name id=name /> });
    view! { <FormMessage /> {fields} }
}
