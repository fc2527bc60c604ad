use model::catalogue::{Picture, Product};

use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[action]
async fn add(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: FormData,
) -> Result {
    let Some(file) = form.file("picture") else {
        return fail(422, [("picture", t!("Choose a picture."))]);
    };
    catalogue::pictures::add(db, actor, &number, file.bytes.clone(), form.text("alt")).await?;
    event.notify(t!("Added the picture."));
    Ok(())
}

#[action]
async fn update(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    catalogue::pictures::update(db, actor, form.parse::<PressedRow>()?.id, form.parse()?).await?;
    event.notify(t!("Saved the picture."));
    Ok(())
}

#[action]
async fn remove(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    catalogue::pictures::remove(db, actor, form.id).await?;
    event.notify(t!("Removed the picture."));
    Ok(())
}

pub fn view(parent: Data<Product>) -> impl IntoView {
    let pictures = move || parent.get().pictures.clone().into_iter().enumerate();
    view! {
        <ol class="card rows">
            <For each=pictures key=|(place, picture)| (*place, picture.id, picture.alt.clone()) let((place, picture))>
                <Row picture place />
            </For>
        </ol>
        <Panel
            title=t!("Add a picture")
            about=t!("JPEG, PNG, WebP or GIF, up to 20 MB and 60 megapixels. Lists show a product's first picture.")
        >
            <Form action=ADD multipart=true class="stack">
                <FormMessage />
                <FileField name="picture" label=t!("Picture") accept=PICTURE_TYPES />
                <Field name="alt" label=t!("What it shows") hint=t!("For those who cannot see it.") />
                <Submit>{t!("Add picture")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn Row(picture: Picture, place: usize) -> impl IntoView {
    let (id, alt, form) = (picture.id, picture.alt.clone(), UPDATE.keyed_form(picture.id));
    view! {
        <li class="picture-row">
            <ProductPicture picture sizes="9rem" />
            <div class="stack">
                <Form action=form class="stack">
                    <FormMessage />
                    <input type="hidden" name="id" value=id.to_string() />
                    <Input
                        name="alt"
                        value=alt
                        attr:aria-label=t!("What picture {place} shows", place = place + 1)
                        attr:placeholder=t!("What it shows")
                    />
                    <p class="field-error" aria-live="polite">{move || form.error("alt").map(|cause| from_kit(&cause))}</p>
                    <p class="actions">
                        <Submit class="button">{t!("Save text")}</Submit>
                        {place.checked_sub(1).map(|earlier| view! {
                            <button class="button" name="position" value=earlier>{t!("Move up")}</button>
                        })}
                    </p>
                </Form>
                <Confirm label=t!("Remove") question=t!("The picture will be gone for good.") form=REMOVE.keyed_form(id)>
                    <button class="button danger" name="id" value=id.to_string()>{t!("Yes, remove it")}</button>
                </Confirm>
            </div>
        </li>
    }
}
