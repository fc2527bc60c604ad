use crate::prelude::*;

#[component]
pub fn RoleSelect(
    roles: Signal<Vec<String>>,
    #[prop(optional, into)] value: MaybeProp<String>,
) -> impl IntoView {
    // So that new data with the same roles leaves the choice alone.
    let roles = Memo::new(move |_| roles.get());
    move || view! { <Select name="role" label=t!("Role") options=same_text(&roles.get()) value /> }
}

/// The names of the roles that the actor may give, if they may give any.
#[cfg(not(target_arch = "wasm32"))]
pub async fn grantable_roles(db: &Db, actor: &Actor) -> server::Result<Vec<String>> {
    if !actor.may(Operation::List, Resource::Role) {
        return Ok(Vec::new());
    }
    let roles = people::roles(db, actor).await?.into_iter();
    Ok(roles.filter(|role| actor.holds(&role.permissions)).map(|role| role.name).collect())
}
