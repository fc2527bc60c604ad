use server::brand::IconKind;

use crate::{prelude::*, routes::icon};

pub async fn get(event: &Event, db: &Db, actor: &Actor) -> Result<Response> {
    icon::answer(event, db, actor, IconKind::Png(180)).await
}
