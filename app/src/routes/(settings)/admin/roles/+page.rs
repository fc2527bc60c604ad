use model::people::Role;

use super::permission_fields::PermissionFields;
use crate::prelude::*;

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    people::create_role(db, actor, form.text("name"), super::permission_fields::ticked(&form))
        .await?;
    event.notify(t!("The role is created."));
    Ok(())
}

pub fn view(parent: Data<Vec<Role>>) -> impl IntoView {
    view! {
        <Heading text=t!("Roles") />
        <section class="card" aria-label=t!("All roles")>
            <ul class="rows">{move || parent.get().iter().cloned().map(|role| view! { <Row role /> }).collect_view()}</ul>
        </section>
        <Panel title=t!("New role") about=t!("You can grant only what you may do yourself.")>
            <Form action=CREATE class="stack">
                <FormMessage />
                <Field name="name" label=t!("Name") required=true />
                <PermissionFields />
                <Submit>{t!("Create role")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn Row(role: Role) -> impl IntoView {
    let allowed: Vec<_> =
        role.permissions.iter().map(|permission| permission.description()).collect();
    let control = if role.is_built_in {
        view! { <span class="badge">{t!("Built in")}</span> }.into_any()
    } else {
        let label = t!("Edit {name}", name = role.name);
        view! { <a class="button" href=href!("/admin/roles/[name]", role.name) aria-label=label>{t!("Edit")}</a> }.into_any()
    };
    view! { <li><div><strong><bdi>{role.name}</bdi></strong><p class="muted">{allowed.join(" · ")}</p></div>{control}</li> }
}
