use super::super::layout::Visit;
use crate::prelude::*;

#[action]
async fn view_as(db: &Db, actor: &Actor, id: model::OrganisationId) -> Result {
    organisations::view_as(db, actor, Some(id)).await?;
    redirect(href!("/products-display"))
}

#[action]
async fn rename(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: model::organisations::OrganisationForm,
) -> Result {
    organisations::rename(db, actor, id, &form).await?;
    event.notify("The name is changed.");
    Ok(())
}

#[action]
async fn delete(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: FormData,
) -> Result {
    if model::trim(form.text("confirmation")) != organisations::get(db, actor, id).await?.name {
        return fail(422, [("confirmation", "This is not its name.")]);
    }
    organisations::delete(db, actor, id).await?;
    event.notify("The organisation is deleted.");
    redirect(href!("/admin/organisations"))
}

pub fn view(parent: Data<Visit>) -> impl IntoView {
    view! {
        <Panel title="View the shop as a member" about="You see its products and prices until you stop. You stay yourself in all else.">
            <Form action=VIEW_AS><Submit class="button">"View the shop"</Submit></Form>
        </Panel>
        <Panel title="Rename">
            <Form action=RENAME class="stack">
                <FormMessage />
                <Field name="name" label="Name" value=parent.map(|visit| visit.organisation.name.clone()) required=true />
                <Submit class="button">"Save name"</Submit>
            </Form>
        </Panel>
        <Panel title="Delete" about="Its members keep their accounts. Its own products stay hidden from everyone else.">
            <Confirm label="Delete this organisation" question="Its prices and discounts are gone for good." form=DELETE.form()>
                <Field name="confirmation" label="Type its name" required=true />
                <Submit class="button danger">"Yes, delete it"</Submit>
            </Confirm>
        </Panel>
    }
}
