use model::{
    Paged,
    accounts::LinkLife,
    people::{Invitation, Member},
};

use super::badges::Badges;
use crate::{prelude::*, routes::settings::admin::role_select::RoleSelect};

#[derive(Serialize, Deserialize)]
pub struct People {
    members: Paged<Member>,
    /// `None` for someone who may not invite.
    invitations: Option<Vec<Invitation>>,
    roles: Vec<String>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<People> {
    let (search, after) = (event.query("q").unwrap_or_default(), event.query("after"));
    let members =
        people::members(db, actor, &search, after.as_deref(), model::Limit::default()).await?;
    let may_invite = actor.may(Operation::List, Resource::Invitation);
    let invitations = if may_invite { Some(people::invitations(db, actor).await?) } else { None };
    Ok(People {
        members,
        invitations,
        roles: super::super::role_select::grantable_roles(db, actor).await?,
    })
}

#[action]
async fn invite(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let email = people::invite(db, actor, form.text("email"), form.text("role")).await?;
    event.notify(t!("Invited {email}."));
    Ok(())
}

#[action]
async fn withdraw(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(people::withdraw_invitation(db, actor, form.id).await?)
}

pub fn view(data: Data<People>) -> impl IntoView {
    let page = page();
    let members = move || {
        let Paged { items, next } = data.get().members.clone();
        view! {
            {items.is_empty().then(|| view! { <p class="muted">{t!("Nobody matches.")}</p> })}
            <ul class="rows">{items.into_iter().map(|member| view! { <MemberRow member /> }).collect_view()}</ul>
            <Pager first=href!("/admin/people").query_if("q", page.url().query("q")) next />
        }
    };
    view! {
        <Heading text=t!("People")><SearchBox action=href!("/admin/people") label=t!("Name, address or role") /></Heading>
        <Show when=move || data.get().invitations.is_some()><Invitations people=data /></Show>
        <section class="card" aria-label=t!("Accounts")>{members}</section>
    }
}

#[component]
fn MemberRow(member: Member) -> impl IntoView {
    view! {
        <li>
            <div>
                <a href=href!("/admin/people/[id]", member.id)><bdi>{member.name.clone()}</bdi></a>
                <p class="muted"><bdi>{member.email.clone()}</bdi></p>
            </div>
            <Badges member />
        </li>
    }
}

#[component]
fn Invitations(people: Data<People>) -> impl IntoView {
    let row = |Invitation { id, email, role }| {
        view! {
            <li>
                <div><bdi>{email.clone()}</bdi> <p class="muted">{t!("Invited as {role}")}</p></div>
                <RowButton id=id.to_string() label=t!("Withdraw") subject=email />
            </li>
        }
    };
    const { assert!(matches!(LinkLife::INVITATION, LinkLife::Week), "the text below says a week") };
    view! {
        <Panel title=t!("Invite staff") about=t!("They get a link that works for a week.")>
            <Form action=INVITE class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="email" label=t!("Email") kind="email" required=true />
                    <RoleSelect roles=people.map(|people| people.roles.clone()) />
                </div>
                <Submit class="button">{t!("Send invitation")}</Submit>
            </Form>
            <Form action=WITHDRAW>
                <FormMessage />
                <ul class="rows">{move || people.get().invitations.clone().into_iter().flatten().map(row).collect_view()}</ul>
            </Form>
        </Panel>
    }
}
