use model::{
    Paged,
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
    event.notify(format!("Invited {email}."));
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
            {items.is_empty().then(|| view! { <p class="muted">"Nobody matches."</p> })}
            <ul class="rows">{items.into_iter().map(|member| view! { <MemberRow member /> }).collect_view()}</ul>
            <Pager first=href!("/admin/people").query_if("q", page.url().query("q")) next />
        }
    };
    view! {
        <Heading text="People"><SearchBox action=href!("/admin/people") label="Name, address or role" /></Heading>
        <Show when=move || data.get().invitations.is_some()><Invitations people=data /></Show>
        <section class="card" aria-label="Accounts">{members}</section>
    }
}

#[component]
fn MemberRow(member: Member) -> impl IntoView {
    view! {
        <li>
            <div>
                <a href=href!("/admin/people/[id]", member.id)><bdi>{member.name.clone()}</bdi></a>
                <p class="muted">{member.email.clone()}</p>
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
                <div>{email.clone()} <p class="muted">{format!("Invited as {role}")}</p></div>
                <RowButton id=id.to_string() label="Withdraw" subject=email />
            </li>
        }
    };
    view! {
        <Panel title="Invite staff" about=format!("They get a link that works for {}.", model::accounts::LinkLife::INVITATION.in_words())>
            <Form action=INVITE class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="email" label="Email" kind="email" required=true />
                    <RoleSelect roles=people.map(|people| people.roles.clone()) />
                </div>
                <Submit class="button">"Send invitation"</Submit>
            </Form>
            <Form action=WITHDRAW>
                <FormMessage />
                <ul class="rows">{move || people.get().invitations.clone().into_iter().flatten().map(row).collect_view()}</ul>
            </Form>
        </Panel>
    }
}
