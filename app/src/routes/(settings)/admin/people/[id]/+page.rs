use model::people::Member;

use crate::{
    prelude::*,
    routes::settings::admin::{people::badges::Badges, role_select::RoleSelect},
};

#[derive(Serialize, Deserialize)]
pub struct Record {
    member: Member,
    is_own: bool,
    may_manage: bool,
    roles: Vec<String>,
}

#[load]
async fn load(db: &Db, actor: &Actor, id: model::UserId) -> Result<Record> {
    Ok(Record {
        member: people::member(db, actor, id).await?,
        is_own: accounts::me(actor)?.id == id,
        may_manage: actor.may(Operation::Update, Resource::User),
        roles: crate::routes::settings::admin::role_select::grantable_roles(db, actor).await?,
    })
}

#[action]
async fn assign_role(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::UserId,
    form: FormData,
) -> Result {
    people::assign_role(db, actor, id, form.text("role"), form.values.get("vouch").is_some())
        .await?;
    event.notify(t!("The role is changed."));
    Ok(())
}

#[action]
async fn suspend(db: &Db, actor: &Actor, id: model::UserId, form: FormData) -> Result {
    let suspension = match form.text("days") {
        "ban" => people::Suspension::Ban,
        days => people::Suspension::Days(days.parse().unwrap_or(0)),
    };
    Ok(people::suspend(db, actor, id, suspension).await?)
}

#[action]
async fn reinstate(db: &Db, actor: &Actor, id: model::UserId) -> Result {
    Ok(people::reinstate(db, actor, id).await?)
}

#[action]
async fn log_out(event: &Event, db: &Db, actor: &Actor, id: model::UserId) -> Result {
    people::log_out_everywhere(db, actor, id).await?;
    event.notify(t!("Their sessions have ended."));
    Ok(())
}

#[action]
async fn reset_two_step(db: &Db, actor: &Actor, id: model::UserId) -> Result {
    Ok(people::reset_two_step(db, actor, id).await?)
}

pub fn view(data: Data<Record>) -> impl IntoView {
    let own = || view! { <p class="callout">{t!("This is you. Only someone else can change your role or suspend you.")}</p> };
    view! {
        <Heading text=move || data.get().member.name.clone()>
            {move || view! { <p class="muted"><bdi>{data.get().member.email.clone()}</bdi></p> <Badges member=data.get().member.clone() /> }}
        </Heading>
        <Show when=move || !data.get().is_own fallback=own>
            <Show when=move || data.get().may_manage><Access record=data /></Show>
            <Standing record=data />
            <Show when=move || data.get().may_manage>
                <p>
                    <a href=move || href!("/admin/access").query_if("email", data.get().member.email.clone()).to_string()>
                        {t!("Why can they see this?")}
                    </a>
                </p>
            </Show>
        </Show>
    }
}

#[component]
fn Access(record: Data<Record>) -> impl IntoView {
    view! {
        <Panel title=t!("Their role") about=t!("A change holds from their next request.")>
            <Form action=ASSIGN_ROLE class="stack">
                <FormMessage />
                <RoleSelect roles=record.map(|record| record.roles.clone()) value=record.map(|record| record.member.role.clone()) />
                <Show when=move || !record.get().member.is_verified>
                    <Checkbox name="vouch" label=t!("I know whose account this is, though its address is not confirmed") />
                </Show>
                <Submit class="button">{t!("Change role")}</Submit>
            </Form>
        </Panel>
        <Panel title=t!("Logging in") about=t!("For a lost laptop or phone.")>
            <Form action=LOG_OUT><FormMessage /><Submit class="button">{t!("End their sessions")}</Submit></Form>
            <Show when=move || record.get().member.has_two_step>
                <Confirm
                    label=t!("Turn off their two-step login")
                    question=t!("Make sure first that it is really they who ask.")
                    form=RESET_TWO_STEP
                >
                    <Submit class="button danger">{t!("Yes, turn it off")}</Submit>
                </Confirm>
            </Show>
        </Panel>
    }
}

#[component]
fn Standing(record: Data<Record>) -> impl IntoView {
    let is_barred =
        move || record.get().member.is_banned || record.get().member.suspended_until.is_some();
    let until = move || {
        record
            .get()
            .member
            .suspended_until
            .map(|at| view! { <p>{rich!("Suspended until {time}.", time = view! { <LocalTime at /> })}</p> })
    };
    let form = || {
        let lengths = [
            ("1", t!("A day")),
            ("7", t!("A week")),
            ("30", t!("30 days")),
            ("ban", t!("For good (ban)")),
        ];
        view! {
            <Form action=SUSPEND class="stack">
                <FormMessage />
                <Select name="days" label=t!("For how long") options=lengths.map(|(days, text)| (days.into(), text.into())).into() />
                <Submit class="button danger">{t!("Suspend")}</Submit>
            </Form>
        }
    };
    view! {
        <Panel title=t!("Suspension") about=t!("They are logged out at once, and their tokens stop working.")>
            <Show when=is_barred fallback=form>
                {until}
                <Form action=REINSTATE><FormMessage /><Submit class="button">{t!("Reinstate")}</Submit></Form>
            </Show>
        </Panel>
    }
}
