use model::catalogue::Document;

use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[load]
async fn load(
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
) -> Result<Vec<Document>> {
    Ok(catalogue::documents::list(db, actor, &number).await?)
}

#[action]
async fn add(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: FormData,
) -> Result {
    let Some(file) = form.file("document") else {
        return fail(422, [("document", t!("Choose a file."))]);
    };
    let title = form.text("title");
    catalogue::documents::add(db, actor, &number, title, &file.name, &file.bytes).await?;
    event.notify(t!("Added the document."));
    Ok(())
}

#[action]
async fn remove(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    catalogue::documents::remove(db, actor, form.id).await?;
    event.notify(t!("Removed the document."));
    Ok(())
}

pub fn view(data: Data<Vec<Document>>) -> impl IntoView {
    view! {
        <ul class="card rows">
            <For each=move || data.get().to_vec() key=|each| each.id let(entry)><Row entry /></For>
        </ul>
        <Panel
            title=t!("Add a document")
            about=t!("Up to 20 files of up to 20 MB, such as a data sheet. Whoever sees the product can download them.")
        >
            <Form action=ADD multipart=true class="stack">
                <FormMessage />
                <FileField name="document" label=t!("File") accept="*/*" />
                <Field name="title" label=t!("Title") hint=t!("Left blank, it is the file's name.") />
                <Submit>{t!("Add document")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn Row(entry: Document) -> impl IntoView {
    let Document { id, title, file_name, .. } = entry;
    view! {
        <li>
            <div>
                <a href=href!("/api/v1/documents/[id]", id) download><bdi>{title}</bdi></a>
                <p class="muted"><bdi>{file_name}</bdi></p>
            </div>
            <Confirm label=t!("Remove") question=t!("The document will be gone for good.") form=REMOVE.keyed_form(id)>
                <button class="button danger" name="id" value=id.to_string()>{t!("Yes, remove it")}</button>
            </Confirm>
        </li>
    }
}
