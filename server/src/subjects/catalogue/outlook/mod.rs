//! The shop as one person sees it: its range, its prices, and how much is told of them. Every verb that gives
//! products to customers begins here.

mod prices;

use model::{
    OrganisationId,
    catalogue::{Disclosure, Price, PriceVisibility, Product},
};
pub(crate) use prices::{Paid, Payer, Prices};

use super::{Range, Shelf, disclosure::policy, row};
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Preview, Resource},
};

#[derive(Clone, Debug)]
pub(crate) struct Outlook {
    pub range: Range,
    pub told: Disclosure,
    /// `None` for the list prices.
    pub payer: Option<Payer>,
}

pub async fn disclosure(db: &Db, actor: &Actor) -> Result<Disclosure> {
    Ok(Outlook::of_customer(db, actor).await?.told)
}

impl Outlook {
    /// Of a visitor who is told everything.
    pub const PUBLIC: Self = Self { range: Range::Public, told: Disclosure::FULL, payer: None };

    pub async fn of(db: &Db, actor: &Actor, shelf: Shelf, operation: Operation) -> Result<Self> {
        Self::within(db, actor, Range::of(actor, shelf, operation)?).await
    }

    pub async fn in_shop(db: &Db, actor: &Actor, operation: Operation) -> Result<Self> {
        Self::of(db, actor, Shelf::Published, operation).await
    }

    /// Of someone who is a member of this organisation and no other.
    pub async fn of_member(db: &Db, organisation: OrganisationId) -> Result<Self> {
        let told = told_to_customer(db, true).await?;
        Ok(Self::paying(db, Range::Of(vec![organisation.0]), told, Some(organisation)))
    }

    /// Every range, and all that there is to tell, at an organisation's prices or at the list's.
    pub fn of_staff(db: &Db, organisation: Option<OrganisationId>) -> Self {
        Self::paying(db, Range::Every, Disclosure::FULL, organisation)
    }

    /// For a verb that has asked a rule of its own.
    pub async fn of_customer(db: &Db, actor: &Actor) -> Result<Self> {
        Self::within(db, actor, Range::in_shop(actor)).await
    }

    async fn within(db: &Db, actor: &Actor, range: Range) -> Result<Self> {
        let told = match actor.preview() {
            // Whoever maintains products works with their list prices.
            _ if range.has_drafts() => return Ok(Self { range, ..Self::PUBLIC }),
            Some(Preview::Organisation(viewed)) => return Self::of_member(db, viewed.id).await,
            Some(Preview::Visitor) => {
                return Ok(Self { told: told_to_customer(db, false).await?, ..Self::PUBLIC });
            }
            None if actor.may(Operation::Get, Resource::Figures) => Disclosure::FULL,
            None => told_to_customer(db, actor.user().is_some()).await?,
        };
        Ok(Self::paying(db, range, told, actor.organisation().map(|chosen| chosen.id)))
    }

    /// What has been agreed with an organisation is told to it, even where the list prices are not.
    fn paying(db: &Db, range: Range, told: Disclosure, payer: Option<OrganisationId>) -> Self {
        let decimals = db.product_rules().currency.decimals.cast_signed();
        let payer = payer.map(|id| Payer { organisation: id.0, tells_list: told.prices, decimals });
        Self { range, told: Disclosure { prices: told.prices || payer.is_some(), ..told }, payer }
    }

    pub async fn prices(&self, db: &Db, keys: &[Vec<u8>]) -> Result<Prices> {
        Prices::read(db, &self.range, self.payer, keys).await
    }

    /// Those in its range that have these number keys, in the keys' order, and as it is told of them.
    pub async fn products(&self, db: &Db, keys: &[Vec<u8>]) -> Result<Vec<Product>> {
        let (products, prices) = tokio::try_join!(
            row::find_all(db, &db.pool, &self.range, keys),
            self.prices(db, keys)
        )?;
        Ok(products.into_iter().map(|product| self.show(db, product, &prices)).collect())
    }

    pub fn show(&self, db: &Db, mut product: Product, prices: &Prices) -> Product {
        if let Some(paid) = prices.of(&product.number) {
            let stored = |amount| Price::stored(amount, &db.product_rules().currency);
            (product.price, product.sale_price) =
                (paid.price.map(stored), paid.sale_price.map(stored));
        }
        self.told.product(self.range.screen(product))
    }

    /// What an answer for this outlook is kept under.
    pub(super) async fn key(&self, db: &Db, rest: impl std::fmt::Debug) -> Result<String> {
        self.range.key(db, (self.told, self.payer, rest)).await
    }
}

impl Range {
    /// What an answer for this range, in the current language, is kept under.
    pub(super) async fn key(&self, db: &Db, rest: impl std::fmt::Debug) -> Result<String> {
        Ok(format!("{} {} {self:?} {rest:?}", self.freshness(db).await?, super::language_code()))
    }

    /// The edition follows only what visitors see, so a wider range is also kept under the count of all changes.
    pub(super) async fn freshness(&self, db: &Db) -> Result<String> {
        if *self == Self::Public {
            return Ok(String::new());
        }
        db.edition().await?;
        Ok(db.bus().catalogue.revisions().borrow().overall.to_string())
    }
}

async fn told_to_customer(db: &Db, is_signed_in: bool) -> Result<Disclosure> {
    let policy = policy(db, &Actor::Visitor).await?;
    let prices = match policy.prices {
        PriceVisibility::Always => true,
        PriceVisibility::SignedIn => is_signed_in,
        PriceVisibility::Never => false,
    };
    Ok(Disclosure { prices, stock: policy.stock })
}
