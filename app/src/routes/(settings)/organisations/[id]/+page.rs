use model::{
    Paged, UserId,
    organisations::{
        MembershipStatus, OrganisationInvitation, OrganisationMember, OrganisationRole,
    },
};

use super::layout::Visit;
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Team {
    me: UserId,
    members: Paged<OrganisationMember>,
    invitations: Vec<OrganisationInvitation>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: model::OrganisationId) -> Result<Team> {
    let (after, limit) = (event.query("after"), model::Limit::of(50));
    let manages = organisations::powers(db, actor, id).await?.reach.is_some();
    Ok(Team {
        me: accounts::me(actor)?.id,
        members: organisations::members::list(db, actor, id, after.as_deref(), limit).await?,
        invitations: if manages {
            organisations::invitations::list(db, actor, id).await?
        } else {
            Vec::new()
        },
    })
}

#[action]
async fn invite(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: model::organisations::InvitationForm,
) -> Result {
    let email = organisations::invitations::invite(db, actor, id, &form).await?.email;
    event.notify(t!("Invited {email}."));
    Ok(())
}

#[action]
async fn withdraw(db: &Db, actor: &Actor, id: model::OrganisationId, form: PressedRow) -> Result {
    Ok(organisations::invitations::withdraw(db, actor, id, form.id).await?)
}

#[action]
async fn change(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: FormData,
) -> Result {
    let user = form.parse::<PressedRow>()?.id.into();
    let member =
        keeping_form(organisations::members::change(db, actor, id, user, &form.parse()?).await)?;
    event.notify(t!("Saved the membership of {name}.", name = member.name));
    Ok(())
}

#[action]
async fn remove(db: &Db, actor: &Actor, id: model::OrganisationId, form: PressedRow) -> Result {
    keeping_form(organisations::members::remove(db, actor, id, form.id.into()).await)
}

pub fn view(data: Data<Team>, parent: Data<Visit>, id: String) -> impl IntoView {
    let reach = Memo::new(move |_| parent.get().reach);
    let members = move || {
        let (me, Paged { items, next }) = (data.get().me, data.get().members.clone());
        let row = |member: OrganisationMember| {
            let reach = reach.get().filter(|&reach| reach >= member.role && member.id != me);
            view! { <MemberRow member reach /> }
        };
        view! {
            {items.is_empty().then(|| view! {
                <p class="muted">{t!("Nobody is in it yet. Invite its owner, who can then invite the others.")}</p>
            })}
            <ul class="rows">{items.into_iter().map(row).collect_view()}</ul>
            <Pager first=href!("/organisations/[id]", id) next />
        }
    };
    view! {
        <Panel title=t!("Members")>{members}</Panel>
        {move || reach.get().map(|reach| view! { <Invitations team=data reach /> })}
    }
}

fn roles(reach: OrganisationRole) -> impl Iterator<Item = OrganisationRole> {
    OrganisationRole::ALL.iter().copied().filter(move |&role| role <= reach)
}

#[component]
fn MemberRow(member: OrganisationMember, reach: Option<OrganisationRole>) -> impl IntoView {
    let OrganisationMember { id, name, email, role, status } = member;
    let is_suspended = status == MembershipStatus::Suspended;
    let (verb, switching, next) = if is_suspended {
        (t!("Reinstate"), t!("Reinstate {name}"), "active")
    } else {
        (t!("Suspend"), t!("Suspend {name}"), "suspended")
    };
    let (choosing, saving) = (t!("Role of {name}"), t!("Save the role of {name}"));
    let controls = reach.map(|reach| {
        let option = move |each: OrganisationRole| view! { <option value=each.as_str() selected={each == role}>{each.description()}</option> };
        view! {
            <Form action=CHANGE.keyed_form(format!("role-{id}")) class="actions">
                <select name="role" aria-label=choosing>{roles(reach).map(option).collect_view()}</select>
                <button class="button" name="id" value=id.to_string() aria-label=saving>{t!("Save")}</button>
                <FormMessage />
            </Form>
            <Form action=CHANGE.keyed_form(format!("status-{id}")) class="actions">
                <input type="hidden" name="status" value=next />
                <button class="button" name="id" value=id.to_string() aria-label=switching>{verb}</button>
                <FormMessage />
            </Form>
            <Confirm
                label=t!("Remove")
                question=t!("They lose its products, its prices and its shared questions.")
                form=REMOVE.keyed_form(id)
            >
                <button class="button danger" name="id" value=id.to_string()>{t!("Yes, remove them")}</button>
            </Confirm>
        }
    });
    view! {
        <li class="member-row">
            <div>
                <strong><bdi>{name}</bdi></strong> " "
                {is_suspended.then(|| view! { <span class="badge danger">{t!("Suspended")}</span> })}
                <p class="muted"><bdi>{email}</bdi></p>
            </div>
            {reach.is_none().then(|| view! { <span class="badge">{role.description()}</span> })}
            {controls}
        </li>
    }
}

#[component]
fn Invitations(team: Data<Team>, reach: OrganisationRole) -> impl IntoView {
    let row = |OrganisationInvitation { id, email, role, .. }| {
        let invited = match role {
            OrganisationRole::Member => t!("Invited as member"),
            OrganisationRole::Admin => t!("Invited as admin"),
            OrganisationRole::Owner => t!("Invited as owner"),
        };
        view! {
            <li>
                <div><bdi>{email.clone()}</bdi> <p class="muted">{invited}</p></div>
                <RowButton id=id.to_string() label=t!("Withdraw") subject=email />
            </li>
        }
    };
    let options =
        roles(reach).map(|role| (role.to_string(), role.description().to_owned())).collect();
    view! {
        <Panel title=t!("Invite someone") about=t!("Owners and admins manage the members. Only an owner manages owners.")>
            <Form action=INVITE class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="email" label=t!("Email") kind="email" required=true />
                    <Select name="role" label=t!("Role") options />
                </div>
                <Submit class="button">{t!("Send invitation")}</Submit>
            </Form>
            <Form action=WITHDRAW>
                <FormMessage />
                <ul class="rows">{move || team.get().invitations.clone().into_iter().map(row).collect_view()}</ul>
            </Form>
        </Panel>
    }
}
