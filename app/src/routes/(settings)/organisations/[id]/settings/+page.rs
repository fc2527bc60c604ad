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
    event.notify(t!("The name is changed."));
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
        return fail(422, [("confirmation", t!("This is not its name."))]);
    }
    organisations::delete(db, actor, id).await?;
    event.notify(t!("The organisation is deleted."));
    redirect(href!("/admin/organisations"))
}

pub fn view(parent: Data<Visit>) -> impl IntoView {
    view! {
        <Panel
            title=t!("View the shop as a member")
            about=t!("You see its products and prices until you stop. You stay yourself in all else.")
        >
            <Form action=VIEW_AS><Submit class="button">{t!("View the shop")}</Submit></Form>
        </Panel>
        <Panel title=t!("Rename")>
            <Form action=RENAME class="stack">
                <FormMessage />
                <Field name="name" label=t!("Name") value=parent.map(|visit| visit.organisation.name.clone()) required=true />
                <Submit class="button">{t!("Save name")}</Submit>
            </Form>
        </Panel>
        <Panel title=t!("Delete") about=t!("Its members keep their accounts. Its own products stay hidden from everyone else.")>
            <Confirm label=t!("Delete this organisation") question=t!("Its prices and discounts are gone for good.") form=DELETE.form()>
                <Field name="confirmation" label=t!("Type its name") required=true />
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </Confirm>
        </Panel>
    }
}
