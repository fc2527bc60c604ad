//! A transaction that changes products. There is one at a time, so none can see another's half-made
//! family of variants.

use locale::t;
use model::{
    FieldErrors, OrganisationId,
    audit::Action,
    catalogue::{Price, Product, ProductChanges, ProductEvent, ProductNumber, check_attributes},
};
use sqlx::Executor;
use uuid::Uuid;

use super::{
    NO_SUCH_PRODUCT, Range, attribute_register::Register, contacts::reachable_staff,
    events::record_events, number_key::number_key, row, search::Indexed,
};
use crate::{
    Actor, Db, Error, Result,
    ground::{Tx, db::NO_TIME_LIMITS_HERE, error::OnConstraint},
    services::{
        audit::{self, By},
        bus::{self, Revisions},
        rules::{self, Operation, Resource},
    },
};

/// Every search reads the whole of the index's pending list, so that is kept short.
const LOCK: &str = "set local lock_timeout = '5s'; set local gin_pending_list_limit = '256kB';
                    select from catalogue_revisions for update";
const LOCK_NOT_AVAILABLE: &str = "55P03";

pub struct Edit<'a> {
    pub db: &'a Db,
    pub tx: Tx,
    pub by: By,
    pub may_publish: bool,
    /// Whether visitors' pages may have changed.
    pub is_public: bool,
    /// Read when it is first needed.
    register: Option<Register>,
    is_bulk: bool,
}

pub async fn lock(tx: &mut Tx) -> Result {
    match tx.execute(LOCK).await {
        Err(sqlx::Error::Database(error))
            if error.code().as_deref() == Some(LOCK_NOT_AVAILABLE) =>
        {
            Err(Error::Refused(
                t!("An import is being applied. Try again when it has finished.").to_owned(),
            ))
        }
        outcome => Ok(outcome.map(drop)?),
    }
}

/// A variant is hidden while its product is a draft or limited, so moving one counts.
pub fn changes_who_sees(before: Option<&Product>, after: &Product) -> bool {
    let has_moved = before.is_some_and(|before| {
        before.variant_of != after.variant_of || before.organisations != after.organisations
    });
    before.is_some_and(Product::is_published) != after.is_published()
        || (has_moved && after.is_published())
}

impl<'a> Edit<'a> {
    pub async fn begin(db: &'a Db, actor: &Actor) -> Result<Self> {
        let mut edit = Self::within(db, db.begin_as(actor).await?, actor).await?;
        rules::hold(&mut edit.tx, actor).await?;
        Ok(edit)
    }

    /// As [`Self::begin`], for a change that may be to every product. Their index entries are sorted in at the end.
    pub async fn begin_bulk(db: &'a Db, actor: &Actor) -> Result<Self> {
        let mut edit = Self { is_bulk: true, ..Self::begin(db, actor).await? };
        edit.tx
            .execute("set local gin_pending_list_limit = '32MB'; set local work_mem = '32MB'")
            .await?;
        edit.tx.execute(NO_TIME_LIMITS_HERE).await?;
        Ok(edit)
    }

    pub async fn within(db: &'a Db, tx: Tx, actor: &Actor) -> Result<Self> {
        Self::on_behalf(db, tx, actor.into(), actor.may(Operation::Update, Resource::Publication))
            .await
    }

    pub async fn on_behalf(db: &'a Db, mut tx: Tx, by: By, may_publish: bool) -> Result<Self> {
        lock(&mut tx).await?;
        Ok(Self { db, tx, by, may_publish, is_public: false, register: None, is_bulk: false })
    }

    /// Gives the names of attributes their stored spelling.
    pub async fn settle_names(&mut self, changes: &mut ProductChanges) -> Result {
        if !changes.attributes.is_empty() {
            self.register().await?.settle(changes, &[]).map_err(|full| full.at("attributes"))?;
        }
        Ok(())
    }

    async fn register(&mut self) -> Result<&mut Register> {
        let register = match self.register.take() {
            Some(register) => register,
            None => Register::load(&mut *self.tx).await?,
        };
        Ok(self.register.insert(register))
    }

    /// Settles the product's names, and gives its attributes as they are stored.
    async fn stored_attributes(&mut self, product: &mut Product) -> Result<String> {
        if product.attributes.is_empty() {
            return Ok("{}".to_owned());
        }
        let register = self.register().await?;
        let settled = register.settle_all(&mut product.attributes);
        settled
            .and(check_attributes(&product.attributes))
            .map_err(|invalid| invalid.at("attributes"))?;
        Ok(register.stored_form(&product.attributes))
    }

    pub async fn product(&mut self, number: &ProductNumber) -> Result<Product> {
        row::find(self.db, &mut *self.tx, &Range::WithDrafts, number.as_str())
            .await?
            .ok_or(NO_SUCH_PRODUCT)
    }

    /// Stores `product`, which was `before`, as its next version.
    pub async fn save(
        &mut self,
        before: Option<&Product>,
        mut product: Product,
        event: ProductEvent,
    ) -> Result<Product> {
        if changes_who_sees(before, &product) {
            self.require_to_publish()?;
        }
        if product.contact.is_some()
            && product.contact != before.and_then(|before| before.contact)
            && reachable_staff(&mut *self.tx, product.contact).await?.is_empty()
        {
            return Err(
                FieldErrors::one("contact", t!("Choose a member of staff who can chat.")).into()
            );
        }
        self.check_limit(before, &product).await?;
        let parent = self.settle_parent(&mut product).await?;
        let attributes = self.stored_attributes(&mut product).await?;
        if let Some(before) = before {
            if *before == product {
                return Ok(product);
            }
            product.version = before.version + 1;
            self.remember_number(before, &product).await?;
        }
        self.note_if_on_show(&product).await?;
        product.organisations = self.write(&product, parent, &attributes).await?;
        self.record(&[product.id.0], event).await?;
        self.note_if_on_show(&product).await?;
        Ok(product)
    }

    /// Call it before a change and after. Visitors hear only of what they could see, which a variant's own fields do not say.
    pub async fn note_if_on_show(&mut self, product: &Product) -> Result {
        if !self.is_public {
            let shown = sqlx::query_scalar!(
                "select id from published_products where id = $1",
                product.id.0
            );
            self.is_public = shown.fetch_optional(&mut *self.tx).await?.is_some();
        }
        Ok(())
    }

    pub fn require_to_publish(&self) -> Result {
        let refusal = || {
            Error::Forbidden(
                t!("Your role does not allow publishing or withdrawing products.").to_owned(),
            )
        };
        self.may_publish.then_some(()).ok_or_else(refusal)
    }

    /// Gives a product a new version, for a change that is not to its own row.
    pub async fn touch(&mut self, product: &Product, event: ProductEvent) -> Result {
        sqlx::query!(
            "update products set version = version + 1, updated_at = now() where id = $1",
            product.id.0
        )
        .execute(&mut *self.tx)
        .await?;
        self.note_if_on_show(product).await?;
        self.record(&[product.id.0], event).await
    }

    /// Adds the products, as they now are, to their histories.
    pub async fn record(&mut self, ids: &[Uuid], event: ProductEvent) -> Result {
        sqlx::query!(
            "insert into product_history (product_id, version, author_id, event, number, name, details, price, stock,
                                          is_published, category, contact_id, variant_of, sale_price, brand, barcode, tags, attributes,
                                          limited_to, translations)
             select id, version, $2, $3, number, name, details, price, stock, is_published, category, contact_id, variant_of,
                    sale_price, brand, barcode, tags, attributes, limited_to, translations
             from products where id = any($1)",
            ids,
            self.by.id,
            event.as_str(),
        )
        .execute(&mut *self.tx)
        .await?;
        record_events(self.db, &mut self.tx, ids).await
    }

    pub async fn audit(&mut self, action: Action, subject: &str, details: &str) -> Result {
        audit::record(&mut self.tx, self.by.clone(), action, subject, details).await
    }

    /// Commits, and tells the open pages.
    pub async fn commit(mut self) -> Result {
        if self.is_bulk {
            self.tx.execute("select merge_pending_entries()").await?;
        }
        let revisions = sqlx::query_as!(
            Revisions,
            "update catalogue_revisions set overall = overall + 1, published = published + $1::boolean::integer
             returning published, overall",
            self.is_public,
        )
        .fetch_one(&mut *self.tx)
        .await?;
        bus::announce(&mut *self.tx, revisions).await?;
        self.tx.commit().await?;
        self.db.doubt_edition();
        self.db.bus().catalogue.revise(revisions);
        Ok(())
    }

    /// Gives `variant_of` its stored spelling, and returns the id that it names.
    pub async fn settle_parent(&mut self, product: &mut Product) -> Result<Option<Uuid>> {
        let Some(number) = &product.variant_of else { return Ok(None) };
        let parent = sqlx::query!(
            r#"select id, number, variant_of is not null as "is_variant!",
                      exists (select from current_products where variant_of = $2) as "has_own_variants!"
               from products where number_key = $1 and deleted_at is null"#,
            number_key(number),
            product.id.0,
        );
        let fault = match parent.fetch_optional(&mut *self.tx).await? {
            None => t!("There is no product {number}."),
            Some(parent) if parent.id == product.id.0 => {
                t!("A product cannot be a variant of itself.").to_owned()
            }
            Some(parent) if parent.is_variant => t!("Product {number} is itself a variant."),
            Some(parent) if parent.has_own_variants => {
                t!("This product has variants, so it cannot be one.").to_owned()
            }
            Some(parent) => {
                product.variant_of = Some(parent.number);
                return Ok(Some(parent.id));
            }
        };
        Err(FieldErrors::one("variant_of", fault).into())
    }

    /// A product may keep the id of an organisation that has been deleted, but not gain one.
    async fn check_limit(&mut self, before: Option<&Product>, product: &Product) -> Result {
        let is_new = |id: &&_| before.is_none_or(|before| !before.organisations.contains(id));
        let added = Vec::from_iter(product.organisations.iter().filter(is_new).map(|id| id.0));
        if added.is_empty() {
            return Ok(());
        }
        let unknown = sqlx::query_scalar!(
            "select unnest($1::uuid[]) except select id from organisations limit 1",
            &added
        );
        unknown.fetch_optional(&mut *self.tx).await?.flatten().map_or(Ok(()), |id| {
            Err(FieldErrors::one("organisations", t!("There is no organisation {id}.")).into())
        })
    }

    /// So that links to the old number lead to the new one.
    async fn remember_number(&mut self, before: &Product, product: &Product) -> Result {
        let former = number_key(&before.number);
        if former != number_key(&product.number) {
            sqlx::query!(
                "insert into former_numbers values ($1, $2) on conflict (number_key) do update set product_id = $2",
                former,
                product.id.0,
            )
            .execute(&mut *self.tx)
            .await?;
        }
        Ok(())
    }

    /// Gives its limit as it is stored, which `keep_limit.sql` may have had a hand in.
    async fn write(
        &mut self,
        product: &Product,
        parent: Option<Uuid>,
        attributes: &str,
    ) -> Result<Vec<OrganisationId>> {
        if let Some(register) = &mut self.register {
            register.save(&mut *self.tx, &[]).await?;
        }
        let is_public =
            |name: &str| self.register.as_ref().is_some_and(|register| register.shows(name));
        let indexed = Indexed::of(product, is_public);
        let limit = sqlx::query_scalar!(
            "insert into products (id, number, number_key, name, details, price, stock, is_published, version,
                                   category, contact_id, variant_of, name_key, terms, sale_price, brand, barcode, tags, attributes,
                                   limited_to, translations)
             values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14::text::tsvector,
                     $15, $16, $17, $18, $19::text::jsonb, nullif($20::uuid[], '{}'), $21::text::jsonb)
             on conflict (id) do update
             set number = $2, number_key = $3, name = $4, details = $5, price = $6, stock = $7, is_published = $8,
                 version = $9, category = $10, contact_id = $11, variant_of = $12, name_key = $13,
                 terms = excluded.terms, sale_price = $15, brand = $16, barcode = $17, tags = $18,
                 attributes = excluded.attributes, limited_to = excluded.limited_to, translations = excluded.translations,
                 updated_at = now()
             returning limited_to",
            product.id.0,
            product.number,
            number_key(&product.number),
            product.name,
            product.details,
            product.price.map(Price::amount),
            product.stock.map(|stock| stock.0),
            product.is_published(),
            product.version,
            product.category,
            product.contact.map(|contact| contact.0),
            parent,
            indexed.name_key,
            indexed.terms,
            product.sale_price.map(Price::amount),
            product.brand,
            product.barcode,
            &product.tags,
            attributes,
            &Vec::from_iter(product.organisations.iter().map(|id| id.0)),
            row::stored_translations(product),
        )
        .fetch_one(&mut *self.tx)
        .await
        .on_constraint("products_number_is_unique", "number", t!("Another product already has this number."))?;
        Indexed::learn(&mut *self.tx, &indexed.words).await?;
        Ok(limit.into_iter().flatten().map(Into::into).collect())
    }
}
