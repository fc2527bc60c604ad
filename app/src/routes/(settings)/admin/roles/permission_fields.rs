use model::rules::{Permission, Permissions};

use crate::prelude::*;

/// A checkbox for each permission. [`ticked`] reads them.
#[component]
pub fn PermissionFields(#[prop(optional, into)] granted: Signal<Permissions>) -> impl IntoView {
    let boxes = Permission::ALL.iter().map(|&permission| {
        let checked = Signal::derive(move || granted.read().has(permission));
        view! { <Checkbox name=permission.as_str() label=permission.description() checked /> }
    });
    view! { <fieldset><legend>{t!("It may" as "above a role's permissions")}</legend>{boxes.collect_view()}</fieldset> }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn ticked(form: &FormData) -> Permissions {
    Permission::ALL
        .iter()
        .copied()
        .filter(|permission| form.values.get(permission.as_str()).is_some())
        .collect()
}
