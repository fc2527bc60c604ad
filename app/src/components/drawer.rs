use crate::prelude::*;

/// What a `.drawer` popover begins with. `of` is its id.
#[component]
pub fn DrawerTop(title: &'static str, of: &'static str) -> impl IntoView {
    view! {
        <p class="drawer-top">
            {title}
            <button type="button" class="button quiet" popovertarget=of popovertargetaction="hide" aria-label=t!("Close")>
                <Icon shape=Shape::Close />
            </button>
        </p>
    }
}
