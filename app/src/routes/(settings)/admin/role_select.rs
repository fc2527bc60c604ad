use crate::prelude::*;

#[component]
pub fn RoleSelect(
    roles: Signal<Vec<String>>,
    #[prop(optional, into)] value: MaybeProp<String>,
) -> impl IntoView {
    // So that new data with the same roles leaves the choice alone.
    let roles = Memo::new(move |_| roles.get());
    move || view! { <Select name="role" label="Role" options=roles.get().into_iter().map(|role| (role.clone(), role)).collect() value /> }
}
