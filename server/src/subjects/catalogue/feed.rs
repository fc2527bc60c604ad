//! The published products as a feed. It holds what a visitor sees, whoever asks.

use std::collections::{BTreeSet, HashMap};

pub use formats::syndication::Feed;
use formats::syndication::{Channel, Item};
use futures::{
    StreamExt,
    stream::{self, BoxStream},
};
use locale::{Language, Locale};
use model::catalogue::{Picture, Product};
use time::OffsetDateTime;
use tokio::sync::Semaphore;

use super::{Range, disclosure, exhibit::inherit, number_key::number_key, row};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const BATCH: i64 = 200;

/// Anyone may ask for a feed, so however many do, they share this many connections.
static TURNS: Semaphore = Semaphore::const_new(2);

/// Whose feed it is, and where its links lead.
pub struct Publisher {
    pub company: String,
    /// Such as `https://shop.example.com`. The paths follow it.
    pub origin: String,
    pub own_path: String,
    pub product_path: fn(&Product) -> String,
    pub picture_path: fn(&Picture) -> String,
}

/// The feed, a piece at a time. Products are read in batches, so a slow download holds no connection.
pub async fn stream(
    db: &Db,
    feed: Feed,
    publisher: Publisher,
) -> Result<BoxStream<'static, Result<String>>> {
    Actor::Visitor.require(Operation::List, Resource::PublishedProduct)?;
    // Here and not in the stream, so that an outage is told before the response has begun.
    db.ping().await?;
    let opening = feed.opening(&Channel {
        company: publisher.company.clone(),
        home_url: format!("{}/", publisher.origin),
        own_url: format!("{}{}", publisher.origin, publisher.own_path),
        updated_at: OffsetDateTime::now_utc(),
    });
    let reader =
        Reader { db: db.clone(), feed, publisher, locale: Locale::current(), after: Vec::new() };
    let items = stream::try_unfold(reader, |mut reader| async move {
        Ok(reader.next_batch().await?.map(|items| (items, reader)))
    });
    let text = |text: String| stream::iter([Ok(text)]);
    Ok(text(opening).chain(items).chain(text(feed.closing().to_owned())).boxed())
}

struct Reader {
    db: Db,
    feed: Feed,
    publisher: Publisher,
    /// The request's, which has ended by the time that the feed is read.
    locale: Option<Locale>,
    /// The last number key that was read.
    after: Vec<u8>,
}

impl Reader {
    async fn next_batch(&mut self) -> Result<Option<String>> {
        let _turn = TURNS.acquire().await.map_err(Error::internal)?;
        let told = disclosure(&self.db, &Actor::Visitor).await?;
        // Google takes variants as products of their own, and has no item for their group, unless only that has a price.
        let is_for_google = self.feed == Feed::Google;
        let rows = sqlx::query!(
            r#"select id as "id!", number_key as "key!", updated_at as "updated_at!",
                      name_of_variant(coalesce(translations -> $5 ->> 'name', name), variant_of, $5),
                      $3 and (lowest_price is not null or not $4)
                         and exists (select from current_products where variant_of = own.id and is_published and limited_to is null offset 0) as "is_group!"
               from published_products own where number_key > $1 order by number_key limit $2"#,
            self.after,
            BATCH,
            is_for_google,
            told.prices,
            self.language().map_or("", Language::code),
        );
        let rows = rows.fetch_all(&self.db.pool).await?;
        let Some(last) = rows.last() else { return Ok(None) };
        self.after.clone_from(&last.key);
        let wanted = rows.into_iter().filter(|row| !row.is_group);
        let (keys, mut extras): (Vec<_>, HashMap<_, _>) =
            wanted.map(|row| (row.key, (row.id, (row.updated_at, row.name_of_variant)))).unzip();
        let products = self.with_inheritance(&keys).await?;

        let Publisher { origin, product_path, picture_path, .. } = &self.publisher;
        let absolute = |path: String| format!("{origin}{path}");
        let items = products.into_iter().filter_map(|product| {
            let (updated_at, name) = extras.remove(&product.id.0)?;
            let product = told.product(Product { name: name.unwrap_or(product.name), ..product });
            if is_for_google && told.prices && product.asking_price().now.is_none() {
                return None;
            }
            Some(self.feed.item(&Item {
                is_available:
                    told.tells_availability().then(|| product.is_in_stock() != Some(false)),
                updated_at,
                url: absolute(self.in_its_locale(|| product_path(&product))),
                picture_urls: product.pictures.iter().map(picture_path).map(absolute).collect(),
                product: &product,
            }))
        });
        Ok(Some(items.collect()))
    }

    fn language(&self) -> Option<Language> {
        self.locale.as_ref().map(|locale| locale.language)
    }

    fn in_its_locale(&self, write: impl FnOnce() -> String) -> String {
        match self.locale.clone() {
            Some(locale) => locale.run(write),
            None => write(),
        }
    }

    async fn find(&self, keys: &[Vec<u8>]) -> Result<Vec<Product>> {
        let found = row::find_all(&self.db, &self.db.pool, &Range::Public, keys).await?;
        Ok(found.into_iter().map(|product| product.in_language(self.language())).collect())
    }

    async fn with_inheritance(&self, keys: &[Vec<u8>]) -> Result<Vec<Product>> {
        let mut products = self.find(keys).await?;
        let numbers = products.iter().filter_map(|product| product.variant_of.as_deref());
        let keys = Vec::from_iter(BTreeSet::from_iter(numbers.map(number_key)));
        if keys.is_empty() {
            return Ok(products);
        }
        let parents = self.find(&keys).await?;
        let parents: HashMap<_, _> = parents.iter().map(|each| (&each.number, each)).collect();
        for product in &mut products {
            if let Some(parent) = product.variant_of.as_ref().and_then(|number| parents.get(number))
            {
                inherit(product, parent);
            }
        }
        Ok(products)
    }
}
