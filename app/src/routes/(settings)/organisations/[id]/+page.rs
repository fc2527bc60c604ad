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
    event.notify(format!(
        "Invited {}.",
        organisations::invitations::invite(db, actor, id, &form).await?.email
    ));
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
    event.notify(format!("Saved the membership of {}.", member.name));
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
            {items.is_empty().then(|| view! { <p class="muted">"Nobody is in it yet. Invite its owner, who can then invite the others."</p> })}
            <ul class="rows">{items.into_iter().map(row).collect_view()}</ul>
            <Pager first=href!("/organisations/[id]", id) next />
        }
    };
    view! {
        <Panel title="Members">{members}</Panel>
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
    let (verb, next) =
        if is_suspended { ("Reinstate", "active") } else { ("Suspend", "suspended") };
    let labels =
        [format!("Role of {name}"), format!("Save the role of {name}"), format!("{verb} {name}")];
    let controls = reach.map(|reach| {
        let [choosing, saving, switching] = labels;
        let option = move |each: OrganisationRole| view! { <option value=each.as_str() selected={each == role}>{each.description()}</option> };
        view! {
            <Form action=CHANGE.keyed_form(format!("role-{id}")) class="actions">
                <select name="role" aria-label=choosing>{roles(reach).map(option).collect_view()}</select>
                <button class="button" name="id" value=id.to_string() aria-label=saving>"Save"</button>
                <FormMessage />
            </Form>
            <Form action=CHANGE.keyed_form(format!("status-{id}")) class="actions">
                <input type="hidden" name="status" value=next />
                <button class="button" name="id" value=id.to_string() aria-label=switching>{verb}</button>
                <FormMessage />
            </Form>
            <Confirm label="Remove" question="They lose its products, its prices and its shared questions." form=REMOVE.keyed_form(id)>
                <button class="button danger" name="id" value=id.to_string()>"Yes, remove them"</button>
            </Confirm>
        }
    });
    view! {
        <li class="member-row">
            <div>
                <strong><bdi>{name}</bdi></strong> " "
                {is_suspended.then(|| view! { <span class="badge danger">"Suspended"</span> })}
                <p class="muted">{email}</p>
            </div>
            {reach.is_none().then(|| view! { <span class="badge">{role.description()}</span> })}
            {controls}
        </li>
    }
}

#[component]
fn Invitations(team: Data<Team>, reach: OrganisationRole) -> impl IntoView {
    let row = |OrganisationInvitation { id, email, role, .. }| {
        view! {
            <li>
                <div>{email.clone()} <p class="muted">{format!("Invited as {role}")}</p></div>
                <RowButton id=id.to_string() label="Withdraw" subject=email />
            </li>
        }
    };
    let options =
        roles(reach).map(|role| (role.to_string(), role.description().to_owned())).collect();
    view! {
        <Panel title="Invite someone" about="Owners and admins manage the members. Only an owner manages owners.">
            <Form action=INVITE class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="email" label="Email" kind="email" required=true />
                    <Select name="role" label="Role" options />
                </div>
                <Submit class="button">"Send invitation"</Submit>
            </Form>
            <Form action=WITHDRAW>
                <FormMessage />
                <ul class="rows">{move || team.get().invitations.clone().into_iter().map(row).collect_view()}</ul>
            </Form>
        </Panel>
    }
}
