//! An organisation's whole range at its prices, as CSV.

use formats::sheet::to_csv;
use futures::{
    StreamExt,
    stream::{self, BoxStream},
};
use model::{Limit, OrganisationId, catalogue::Product};

use super::standing::Standing;
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::catalogue::{self, Listing, Outlook},
};

/// The byte-order mark makes Excel read it as UTF-8.
const HEADINGS: &str = "\u{feff}number,name,category,variant_of,barcode,price,currency\r\n";

/// For its members and for staff. It is read a page at a time, so a slow download holds no connection.
pub async fn price_list(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
) -> Result<BoxStream<'static, Result<Vec<u8>>>> {
    Standing::look_up(db, actor, id).await?;
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let start = (db.clone(), Outlook::of_member(db, id).await?, Some(String::new()));
    let pages = stream::try_unfold(start, |(db, outlook, after)| async move {
        let Some(after) = after else { return Ok(None) };
        let listing = Listing { after: Some(after), limit: Limit::MOST, ..Listing::default() };
        let page = catalogue::list_within(&db, &outlook, listing).await?;
        let rows = to_csv(page.items.into_iter().map(cells)).map_err(Error::internal)?;
        Ok(Some((rows, (db, outlook, page.next))))
    });
    Ok(stream::iter([Ok(HEADINGS.into())]).chain(pages).boxed())
}

fn cells(product: Product) -> [String; 7] {
    let price = product.asking_price().now.map(|price| price.to_string());
    let Product { number, name, category, variant_of, barcode, currency, .. } = product;
    [Some(number), Some(name), category, variant_of, barcode, price, Some(currency)]
        .map(Option::unwrap_or_default)
}
