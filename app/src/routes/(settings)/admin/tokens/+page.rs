use model::{
    Paged,
    accounts::{TokenInfo, User},
};

use crate::{prelude::*, routes::settings::admin::role_select::RoleSelect};

#[derive(Serialize, Deserialize)]
pub struct Access {
    services: Vec<User>,
    tokens: Paged<TokenInfo>,
    roles: Vec<String>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Access> {
    Ok(Access {
        services: people::service_accounts(db, actor).await?,
        tokens: tokens::list(db, actor, None, event.query("after").as_deref()).await?,
        roles: super::super::role_select::grantable_roles(db, actor).await?,
    })
}

#[action]
async fn add_service(db: &Db, actor: &Actor, form: FormData) -> Result {
    people::add_service_account(db, actor, form.text("name"), form.text("role")).await?;
    Ok(())
}

#[action]
async fn delete_service(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(people::delete_service_account(db, actor, form.id.into()).await?)
}

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result<String> {
    keep_secret(event);
    let owner = form.parse::<PressedRow>()?.id.into();
    Ok(tokens::create(db, actor, new_token(owner, &form)).await?.expose().to_owned())
}

#[action]
async fn revoke(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(tokens::revoke(db, actor, form.id).await?)
}

pub fn view(data: Data<Access>) -> impl IntoView {
    let (create, token) = CREATE.form_with_reply();
    let owners = Memo::new(move |_| {
        data.get()
            .services
            .iter()
            .map(|service| (service.id.to_string(), service.name.clone()))
            .collect::<Vec<_>>()
    });
    view! {
        <Heading text=t!("Tokens") />
        <ServiceAccounts access=data />
        <Show when=move || !owners.read().is_empty()>
            <Panel title=t!("New token") about=t!("For a service account. People make their own under their account.")>
                <Form action=create class="stack">
                    {move || view! { <Select name="id" label=t!("Acts as") options=owners.get() /> }}
                    <TokenFields />
                </Form>
                <FreshToken token />
            </Panel>
        </Show>
        <Panel title=t!("All tokens")>
            <TokenList tokens=data.map(|access| access.tokens.items.clone()) revoke=REVOKE />
            {move || view! { <Pager first=href!("/admin/tokens") next=data.get().tokens.next.clone() /> }}
        </Panel>
    }
}

#[component]
fn ServiceAccounts(access: Data<Access>) -> impl IntoView {
    let row = |service: User| {
        let form = DELETE_SERVICE.keyed_form(service.id);
        view! {
            <li>
                <div>
                    <strong><bdi>{service.name}</bdi></strong>
                    <p class="muted"><bdi>{service.email.to_string()}</bdi> " · " <bdi>{service.role.to_string()}</bdi></p>
                </div>
                <Confirm label=t!("Delete") question=t!("Its tokens stop working.") form>
                    <input type="hidden" name="id" value=service.id.to_string() />
                    <Submit class="button danger">{t!("Yes, delete it")}</Submit>
                </Confirm>
            </li>
        }
    };
    view! {
        <Panel title=t!("Service accounts") about=t!("For programs that should keep working when a person leaves.")>
            <Form action=ADD_SERVICE class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="name" label=t!("Name") required=true />
                    <RoleSelect roles=access.map(|access| access.roles.clone()) />
                </div>
                <Submit class="button">{t!("Add service account")}</Submit>
            </Form>
            <ul class="rows"><For each=move || access.get().services.clone() key=|service| service.id children=row /></ul>
        </Panel>
    }
}
