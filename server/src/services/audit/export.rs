use formats::sheet;
use futures::{Stream, StreamExt, stream};
use model::{
    Limit,
    audit::{Entry, Filter},
};
use time::format_description::well_known::Rfc3339;

use super::entries;
use crate::{Actor, Db, Error, Result};

/// The byte-order mark makes Excel read it as UTF-8.
const HEADER: &str = "\u{feff}id,time,actor,address,action,subject,details\r\n";

/// Every matching entry as CSV, newest first, read a page at a time.
pub async fn export_csv(
    db: &Db,
    actor: &Actor,
    filter: Filter,
) -> Result<impl Stream<Item = Result<Vec<u8>>> + use<>> {
    // Here and not in the stream, so that a refusal comes before the response has begun.
    let first = entries(db, actor, &filter, None, Limit::MOST).await?;
    let opening = stream::iter([Ok(HEADER.into()), rows(first.items)]);
    let rest = stream::try_unfold(
        (db.clone(), actor.clone(), filter, first.next),
        |(db, actor, filter, after)| async move {
            let Some(after) = after else { return Ok(None) };
            let page = entries(&db, &actor, &filter, Some(&after), Limit::MOST).await?;
            Ok(Some((rows(page.items)?, (db, actor, filter, page.next))))
        },
    );
    Ok(opening.chain(rest))
}

fn rows(entries: Vec<Entry>) -> Result<Vec<u8>> {
    let rows =
        entries.into_iter().map(|Entry { id, at, actor, address, action, subject, details }| {
            let time = at.format(&Rfc3339).map_err(Error::internal)?;
            Ok([id.to_string(), time, actor, address, action, subject, details])
        });
    sheet::to_csv(rows.collect::<Result<Vec<_>>>()?.into_iter()).map_err(Error::internal)
}
