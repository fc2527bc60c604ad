//! Every product, drafts too, in a file that imports again unchanged.

use std::collections::HashMap;

use formats::products::writing::{Columns, WorkbookError};
use futures::{
    Stream, StreamExt, TryStreamExt,
    stream::{self, BoxStream},
};
use model::{Limit, OrganisationId, catalogue::Product};
use serde::Deserialize;
use tokio::{io::AsyncReadExt, sync::mpsc};

use super::{Listing, Shelf, attributes};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, utoipa::ToSchema)]
#[serde(rename_all = "lowercase")]
#[schema(as = ExportFormat)]
pub enum Format {
    #[default]
    Csv,
    Xlsx,
    Json,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Json => "json",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Csv => "text/csv; charset=utf-8",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Json => "application/json",
        }
    }
}

/// The file, a piece at a time. Products are read a page at a time, so a slow download holds no connection.
pub async fn export(
    db: &Db,
    actor: &Actor,
    format: Format,
) -> Result<BoxStream<'static, Result<Vec<u8>>>> {
    actor.require(Operation::Get, Resource::Export)?;
    // Here and not in the stream, so that an outage is told before the response has begun.
    let attributes = if format == Format::Json {
        db.ping().await.map(|()| Vec::new())
    } else {
        attributes::read_all(&db.pool).await
    };
    let columns = Columns {
        attributes: attributes?
            .into_iter()
            .filter(|attribute| attribute.products > 0)
            .map(|attribute| attribute.name)
            .collect(),
        organisations: if format == Format::Json { None } else { organisations(db).await? },
        languages: if format == Format::Json { Vec::new() } else { languages(db).await? },
    };
    let pages = pages(db.clone());
    let text = |text: String| stream::iter([Ok(text.into_bytes())]);
    Ok(match format {
        Format::Csv => text(columns.csv_headings())
            .chain(pages.map(move |page| columns.csv_rows(&page?).map_err(Error::internal)))
            .boxed(),
        Format::Json => {
            let mut lead = "\n";
            let items = pages.map(move |page| {
                page?.iter().try_fold(Vec::new(), |mut json, product| {
                    json.extend(std::mem::replace(&mut lead, ",\n").bytes());
                    serde_json::to_writer(&mut json, product)
                        .map(|()| json)
                        .map_err(Error::internal)
                })
            });
            text("[".to_owned()).chain(items).chain(text("\n]\n".to_owned())).boxed()
        }
        Format::Xlsx => pieces(workbook(db, columns, pages.boxed()).await?).boxed(),
    })
}

/// Those that any product has, and those that the site offers, so that a translator gets blank columns to fill.
async fn languages(db: &Db) -> Result<Vec<String>> {
    let codes = sqlx::query_scalar!(
        r#"select unnest(further_languages) as "code!" from settings
           union select jsonb_object_keys(translations) from current_products where translations is not null
           order by 1"#
    );
    Ok(codes.fetch_all(&db.pool).await?)
}

/// Their names, if any product is limited.
async fn organisations(db: &Db) -> Result<Option<HashMap<OrganisationId, String>>> {
    let rows = sqlx::query!(
        r#"select buyer as "id!", name as "name?"
           from (select distinct unnest(limited_to) from current_products where limited_to is not null) buyers (buyer)
           left join organisations on id = buyer"#
    );
    let rows = rows.fetch_all(&db.pool).await?;
    let is_needed = !rows.is_empty();
    Ok(is_needed
        .then(|| rows.into_iter().filter_map(|row| Some((row.id.into(), row.name?))).collect()))
}

fn pages(db: Db) -> impl Stream<Item = Result<Vec<Product>>> {
    stream::try_unfold((db, Some(String::new())), |(db, after)| async move {
        let Some(after) = after else { return Ok(None) };
        let listing = Listing { after: Some(after), limit: Limit::MOST, ..Listing::default() };
        let page = super::list(&db, &Actor::System, Shelf::Visible, listing).await?;
        Ok(Some((page.items, (db, page.next))))
    })
}

/// A ZIP file cannot be sent until it is whole, so it is made on disk.
async fn workbook(
    db: &Db,
    columns: Columns,
    mut pages: BoxStream<'static, Result<Vec<Product>>>,
) -> Result<std::fs::File> {
    let (sender, mut received) = mpsc::channel::<Vec<Product>>(2);
    let decimals = db.product_rules().currency.decimals as usize;
    let writing = tokio::task::spawn_blocking(move || {
        columns.workbook(std::iter::from_fn(|| received.blocking_recv()).flatten(), decimals)
    });
    while let Some(page) = pages.try_next().await? {
        if sender.send(page).await.is_err() {
            break;
        }
    }
    drop(sender);
    writing.await.map_err(Error::internal)?.map_err(|failure| match failure {
        WorkbookError::TooManyRows => Error::Refused(failure.to_string()),
        WorkbookError::File(error) => error.into(),
        WorkbookError::Xlsx(error) => Error::internal(error),
    })
}

fn pieces(file: std::fs::File) -> impl Stream<Item = Result<Vec<u8>>> {
    stream::try_unfold(tokio::fs::File::from_std(file), |mut file| async move {
        let mut piece = Vec::with_capacity(64 * 1024);
        Ok((file.read_buf(&mut piece).await? > 0).then_some((piece, file)))
    })
}
