use model::catalogue::PictureBatch;

use crate::{
    prelude::*,
    routes::staff::{batch::Batch, polling::poll_while},
};

const BATCH: &str = "batch";

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result<PictureBatch> {
    event.depends(BATCH);
    Ok(catalogue::picture_batches::get(db, actor, id).await?)
}

pub fn view(data: Data<PictureBatch>) -> impl IntoView {
    poll_while(BATCH, move || data.get().waiting > 0);
    view! {
        <Batch batch=data.map(PictureBatch::clone)><a class="button" href=href!("/products-pictures")>{t!("Upload more")}</a></Batch>
    }
}
