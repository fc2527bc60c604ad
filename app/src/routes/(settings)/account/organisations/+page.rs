use model::{
    accounts::Profile,
    organisations::{MembershipStatus, OrganisationInvitation, OwnMembership},
};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Belonging {
    memberships: Vec<OwnMembership>,
    invitations: Vec<OrganisationInvitation>,
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Belonging> {
    Ok(Belonging {
        memberships: organisations::own::list(db, actor).await?,
        invitations: organisations::invitations::received(db, actor).await?,
    })
}

#[action]
async fn choose(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(organisations::own::choose(db, actor, form.id.into()).await?)
}

#[action]
async fn leave(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    organisations::members::remove(db, actor, form.id.into(), accounts::me(actor)?.id).await?;
    event.notify(t!("You have left."));
    Ok(())
}

#[action]
async fn accept(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    let joined = keeping_form(organisations::invitations::accept(db, actor, form.id).await)?;
    event.notify(t!("You have joined {organisation}.", organisation = joined.name));
    Ok(())
}

#[action]
async fn decline(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    keeping_form(organisations::invitations::decline(db, actor, form.id).await)
}

/// The bar above every page posts here.
#[action]
async fn stop_viewing(db: &Db, actor: &Actor) -> Result {
    organisations::stop_viewing(db, actor).await?;
    redirect(href!("/products-display"))
}

pub fn view(data: Data<Belonging>, parent: Data<Profile>) -> impl IntoView {
    let invitations = move || {
        let all = data.get().invitations.clone();
        (!all.is_empty()).then(|| view! {
            <Panel title=t!("Invitations")>
                <ul class="rows">{all.into_iter().map(|invitation| view! { <Invited invitation /> }).collect_view()}</ul>
            </Panel>
        })
    };
    let memberships = move || {
        match data.get().memberships.clone() {
        none if none.is_empty() => view! {
            <p class="muted">{t!("You are in no organisation. One of its owners can invite you.")}</p>
        }
        .into_any(),
        all => view! { <ul class="rows">{all.into_iter().map(|own| view! { <Membership own /> }).collect_view()}</ul> }.into_any(),
    }
    };
    view! {
        <Heading text=t!("Organisations") />
        <Show when=move || !parent.get().is_verified>
            <p class="callout">
                {rich!(
                    "An invitation shows here once you have {confirmed_your_address}.",
                    confirmed_your_address = view! {
                        <a href=href!("/account")>{t!("confirmed your address" as "An invitation shows here once you have …")}</a>
                    }
                )}
            </p>
        </Show>
        {invitations}
        <Panel title=t!("Your organisations") about=t!("You see the products of each, and the prices of the one that you choose.")>
            {memberships}
        </Panel>
    }
}

#[component]
fn Invited(invitation: OrganisationInvitation) -> impl IntoView {
    let OrganisationInvitation { id, organisation, role, .. } = invitation;
    let (accepting, declining) = (organisation.name.clone(), organisation.name.clone());
    view! {
        <li>
            <div><strong><bdi>{organisation.name}</bdi></strong><p class="muted">{role.description()}</p></div>
            <Form action=ACCEPT.keyed_form(id)><FormMessage /><RowButton id=id.to_string() label=t!("Accept") subject=accepting /></Form>
            <Form action=DECLINE.keyed_form(id)><FormMessage /><RowButton id=id.to_string() label=t!("Decline") subject=declining /></Form>
        </li>
    }
}

#[component]
fn Membership(own: OwnMembership) -> impl IntoView {
    let (id, name) = (own.organisation.id, own.organisation.name);
    let (title, choice) = match own.status {
        MembershipStatus::Suspended => {
            (view! { <strong><bdi>{name}</bdi></strong> }.into_any(), view! { <span class="badge danger">{t!("Suspended")}</span> }.into_any())
        }
        MembershipStatus::Active => (
            view! { <a href=href!("/organisations/[id]", id)><bdi>{name.clone()}</bdi></a> }.into_any(),
            match own.chosen {
                true => view! { <span class="badge success">{t!("You see its prices")}</span> }.into_any(),
                false => view! {
                    <Form action=CHOOSE.keyed_form(id)><RowButton id=id.to_string() label=t!("Choose") subject=name /></Form>
                }
                .into_any(),
            },
        ),
    };
    view! {
        <li>
            <div>{title}<p class="muted">{own.role.description()}</p></div>
            {choice}
            <Confirm label=t!("Leave") question=t!("You lose its products, its prices and its shared questions.") form=LEAVE.keyed_form(id)>
                <button class="button danger" name="id" value=id.to_string()>{t!("Yes, leave it")}</button>
            </Confirm>
        </li>
    }
}
