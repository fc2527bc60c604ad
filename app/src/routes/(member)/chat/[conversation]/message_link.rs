use super::{place::link_to, thread::Thread};
use crate::prelude::*;

#[component]
pub fn MessageLink(thread: Thread, seq: i64, children: Children) -> impl IntoView {
    view! { <a href=link_to(thread.id, seq) data-kit-no-preload on:click=move |_| thread.return_to(seq)>{children()}</a> }
}
