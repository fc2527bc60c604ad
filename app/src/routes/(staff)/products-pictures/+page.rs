use crate::prelude::*;

#[action]
async fn upload(event: &Event, db: &Db, actor: &Actor) -> Result {
    use catalogue::picture_batches::{Collection, LARGEST_ZIP, Spool};
    let mut collection = Collection::begin(db, actor)?;
    let mut files = event.file_streams("file", LARGEST_ZIP)?;
    while let Some(mut file) = files.next().await? {
        let mut spool = Spool::new()?;
        while let Some(bytes) = file.next().await? {
            spool.write(&bytes).await?;
        }
        collection.queue(spool, &file.name).await?;
    }
    redirect(href!("/products-pictures/[id]", collection.end().await?.id))
}

pub fn view() -> impl IntoView {
    let form = UPLOAD.form();
    view! {
        <Panel
            title=t!("Many at once")
            about=t!("Each goes to the product that it is named after: 00417.jpg, 00417_back.png or 00417 (1).jpg.")
        >
            <Form action=form multipart=true class="stack">
                <FormMessage />
                <div class="field drop-zone">
                    <label for="file">{t!("Drop pictures or a ZIP file here")}</label>
                    <input
                        type="file"
                        id="file"
                        name="file"
                        accept=format!("{PICTURE_TYPES},.zip")
                        multiple
                        required
                        aria-describedby="file-error"
                        aria-invalid=move || form.error("file").map(|_| "true")
                    />
                    <FieldError name="file" id="file" />
                </div>
                <p class="muted">
                    {t!("JPEG, PNG, WebP or GIF, up to 20 MB each and 2 GB in all. One that its product has already is not added again.")}
                </p>
                <Submit>{t!("Upload")}</Submit>
                {move || form.is_pending().then(|| view! { <progress aria-label=t!("Uploading")></progress> })}
            </Form>
        </Panel>
    }
}
