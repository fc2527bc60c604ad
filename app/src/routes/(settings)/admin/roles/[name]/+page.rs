use model::people::Role;

use crate::{prelude::*, routes::settings::admin::roles::permission_fields};
use permission_fields::PermissionFields;

#[load]
async fn load(parent: Parent<Vec<Role>>, name: model::people::RoleName) -> Result<Role> {
    let roles = parent.await?;
    roles
        .iter()
        .find(|role| role.name == name.as_str() && !role.is_built_in)
        .cloned()
        .ok_or_else(kit::Error::not_found)
}

#[action]
async fn update(
    event: &Event,
    db: &Db,
    actor: &Actor,
    name: model::people::RoleName,
    form: FormData,
) -> Result {
    people::update_role(db, actor, &name, permission_fields::ticked(&form)).await?;
    event.notify(t!("The role is changed."));
    redirect(href!("/admin/roles"))
}

#[action]
async fn delete(event: &Event, db: &Db, actor: &Actor, name: model::people::RoleName) -> Result {
    people::delete_role(db, actor, &name).await?;
    event.notify(t!("The role is deleted."));
    redirect(href!("/admin/roles"))
}

pub fn view(data: Data<Role>) -> impl IntoView {
    view! {
        <Heading text=move || t!("Edit {name}", name = data.get().name.clone()) />
        <Panel title=t!("Permissions") about=t!("A change holds at once for everyone who has this role.")>
            <Form action=UPDATE class="stack">
                <FormMessage />
                <PermissionFields granted=data.map(|role| role.permissions.clone()) />
                <Submit>{t!("Save changes")}</Submit>
            </Form>
            <Confirm label=t!("Delete role") question=t!("Invitations to it are withdrawn too.") form=DELETE>
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </Confirm>
        </Panel>
    }
}
