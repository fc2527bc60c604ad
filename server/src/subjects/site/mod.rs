//! The company's own site: what customers are told, the home page, the footer and further pages.

mod banner;
mod home;
pub mod pages;

use std::sync::Arc;

pub use banner::{BannerFile, banner_file, set_banner};
pub use home::{home_form, set_home};
use model::{
    audit::Action,
    site::{Banner, ContactDetails, PageLink, Policy, PolicyForm},
};
use uuid::Uuid;

use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::{
        audit,
        cache::{Memo, OVERHEAD, Weight},
        rules::{Operation, Resource},
    },
};

pub struct Site {
    pub contact: ContactDetails,
    /// The oldest first.
    pub pages: Vec<PageLink>,
    /// This and the introduction are blank until they are set.
    pub headline: String,
    pub introduction: String,
    pub banner: Option<Banner>,
    /// The home page's, in order. Like its products, they may have been withdrawn since.
    pub categories: Vec<String>,
    pub products: Vec<Uuid>,
}

pub async fn get(db: &Db, actor: &Actor) -> Result<Arc<Site>> {
    actor.require(Operation::Get, Resource::Site)?;
    db.part::<Memo<Site>>().get(db, "", || read(db)).await
}

pub async fn set_policy(db: &Db, actor: &Actor, form: &PolicyForm) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let Policy { prices, stock, has_quote_list } = form.parse()?;
    let mut change = Change::begin(db, actor).await?;
    sqlx::query!(
        "update settings set prices_shown = $1, stock_shown = $2, has_quote_list = $3",
        prices.as_str(),
        stock.as_str(),
        has_quote_list,
    )
    .execute(&mut *change.tx)
    .await?;
    let quote_list = if has_quote_list { "on" } else { "off" };
    let details = format!("prices: {prices}, stock: {stock}, quote list: {quote_list}");
    change.commit(Action::SettingsChanged, "shop window", &details).await?;
    super::catalogue::refresh_open_pages(db).await
}

/// The opening hours are the ones that the question box tells too.
pub async fn set_contact(db: &Db, actor: &Actor, form: &ContactDetails) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let ContactDetails { address, phone, email, opening_hours } = form.parse()?;
    let mut change = Change::begin(db, actor).await?;
    sqlx::query!(
        "update settings set address = $1, phone = $2, public_email = $3, opening_hours = $4",
        address,
        phone,
        email,
        opening_hours,
    )
    .execute(&mut *change.tx)
    .await?;
    let details = format!("phone “{phone}”, email “{email}”");
    change.commit(Action::SettingsChanged, "footer", &details).await
}

async fn read(db: &Db) -> Result<Site> {
    let row = sqlx::query!(
        r#"select headline, introduction, address, phone, public_email, opening_hours,
                  (select id from banner_files limit 1) as banner,
                  array(select width from banner_files order by width) as "widths!",
                  array(select slug from pages order by id) as "slugs!",
                  array(select title from pages order by id) as "titles!",
                  array(select category from category_details where featured_at is not null order by featured_at) as "categories!",
                  array(select product_id from featured_products order by position) as "products!"
           from settings"#
    );
    let row = row.fetch_one(&db.pool).await?;
    let pages = row.slugs.into_iter().zip(row.titles);
    Ok(Site {
        contact: ContactDetails {
            address: row.address,
            phone: row.phone,
            email: row.public_email,
            opening_hours: row.opening_hours,
        },
        pages: pages.map(|(slug, title)| PageLink { slug, title }).collect(),
        headline: row.headline,
        introduction: row.introduction,
        banner: row.banner.map(|id| Banner { id, widths: row.widths }),
        categories: row.categories,
        products: row.products,
    })
}

/// A transaction that changes the site. There is one at a time.
struct Change<'a> {
    db: &'a Db,
    actor: &'a Actor,
    tx: Tx,
}

impl<'a> Change<'a> {
    async fn begin(db: &'a Db, actor: &'a Actor) -> Result<Self> {
        let mut tx = db.begin_change(actor).await?;
        sqlx::query!("select currency from settings for update").fetch_one(&mut *tx).await?;
        Ok(Self { db, actor, tx })
    }

    async fn commit(mut self, action: Action, subject: &str, details: &str) -> Result {
        audit::record(&mut self.tx, self.actor, action, subject, details).await?;
        self.tx.commit().await?;
        self.db.doubt_edition();
        Ok(())
    }
}

impl Weight for Site {
    fn weight(&self) -> usize {
        let texts = [&self.headline, &self.introduction, &self.contact.address];
        size_of::<Self>()
            + texts.map(String::len).iter().sum::<usize>()
            + self.pages.len() * OVERHEAD
            + self.categories.weight()
            + size_of_val(&*self.products)
    }
}
