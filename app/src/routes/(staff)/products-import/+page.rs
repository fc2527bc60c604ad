use model::{Paged, import::Import};

use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<Import>> {
    Ok(catalogue::import::list(db, actor, event.query("after").as_deref(), model::Limit::of(20))
        .await?)
}

#[action]
async fn upload(event: &Event, db: &Db, actor: &Actor) -> Result {
    use catalogue::import::{LARGEST_FILE, Upload};
    let Some(mut file) = event.file_stream("file", LARGEST_FILE).await? else {
        return fail(422, [("file", t!("Choose a file."))]);
    };
    let mut upload = Upload::begin(db, actor, &file.name).await?;
    upload.recall_choices().await?;
    while let Some(bytes) = file.next().await? {
        upload.write(&bytes).await?;
    }
    redirect(href!("/products-import/[id]", upload.finish().await?.id))
}

pub fn view(data: Data<Paged<Import>>) -> impl IntoView {
    let form = UPLOAD.form();
    let earlier = move || {
        let Paged { items, next } = Paged::clone(&data.get());
        (!items.is_empty()).then(|| {
            view! {
                <Panel title=t!("Earlier imports")>
                    <ul class="rows">{items.into_iter().map(|import| view! { <Row import /> }).collect_view()}</ul>
                </Panel>
                <Pager first=href!("/products-import") next />
            }
        })
    };
    view! {
        <Heading text=t!("Import products")><a class="button" href=href!("/products-import/feeds")>{t!("Feeds")}</a></Heading>
        <Panel title=t!("Upload a file") about=t!("You will see what it would change before anything is changed.")>
            <Form action=form multipart=true class="stack">
                <FormMessage />
                <FileField name="file" label=t!("Spreadsheet") accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,.json,.xml" />
                <p class="muted">{t!("CSV, TSV, XLSX, XLS or ODS, up to 256 MB. A shop's export works as it is.")}</p>
                <Submit>{t!("Upload")}</Submit>
                {move || form.is_pending().then(|| view! { <progress aria-label=t!("Uploading")></progress> })}
            </Form>
        </Panel>
        {earlier}
    }
}

#[component]
fn Row(import: Import) -> impl IntoView {
    let counts = import
        .report
        .filter(|report| report.wrong == 0)
        .map(|report| format!(" · {}", report.counts()));
    view! {
        <li>
            <div>
                <a href=href!("/products-import/[id]", import.id)><bdi>{import.file_name}</bdi></a>
                <p class="muted"><LocalTime at=import.created_at /> {counts}</p>
            </div>
            <span class="badge">{import.state.description()}</span>
        </li>
    }
}
