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
        return fail(422, [("document", "Choose a file.")]);
    };
    let title = form.text("title");
    catalogue::documents::add(db, actor, &number, title, &file.name, &file.bytes).await?;
    event.notify("Added the document.");
    Ok(())
}

#[action]
async fn remove(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    catalogue::documents::remove(db, actor, form.id).await?;
    event.notify("Removed the document.");
    Ok(())
}

pub fn view(data: Data<Vec<Document>>) -> impl IntoView {
    view! {
        <ul class="card rows">
            <For each=move || data.get().to_vec() key=|each| each.id let(entry)><Row entry /></For>
        </ul>
        <Panel title="Add a document" about="Up to 20 files of up to 20 MB, such as a data sheet. Whoever sees the product can download them.">
            <Form action=ADD multipart=true class="stack">
                <FormMessage />
                <FileField name="document" label="File" accept="*/*" />
                <Field name="title" label="Title" hint="Left blank, it is the file's name." />
                <Submit>"Add document"</Submit>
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
            <Confirm label="Remove" question="The document will be gone for good." form=REMOVE.keyed_form(id)>
                <button class="button danger" name="id" value=id.to_string()>"Yes, remove it"</button>
            </Confirm>
        </li>
    }
}
