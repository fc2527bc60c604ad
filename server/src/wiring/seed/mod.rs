//! Test data. Each row follows from the seed and its own number, so nothing is held in memory.

mod chat;
mod copy;
mod people;
mod products;
mod words;

use fastrand::Rng;
use model::accounts::Password;
use time::{OffsetDateTime, macros::datetime};
use uuid::{Builder, Uuid};

use self::copy::Loader;
use crate::{
    Actor, Db, Error, Progress, Result,
    ground::error::violates,
    services::rules::{Operation, Resource},
    subjects::accounts::password,
    wiring::bulk,
};

/// Everything happened in the two years before this, whenever it is made.
const END: OffsetDateTime = datetime!(2026-01-01 0:00 UTC);
const START: OffsetDateTime = datetime!(2024-01-01 0:00 UTC);

#[derive(Default)]
pub struct Order {
    pub users: u64,
    pub products: u64,
    pub messages: u64,
    pub seed: u64,
    /// Whether to add to a database that has users or products.
    pub may_add: bool,
    /// Every user's. With none, nobody can log in as them.
    pub password: Option<Password>,
}

/// One kind of thing that is made, numbered from 0.
#[derive(Clone, Copy)]
struct Series {
    seed: u64,
    /// How many the database had already.
    first: u64,
    count: u64,
}

/// All of it or none. The site waits meanwhile.
pub async fn seed(db: &Db, actor: &Actor, order: &Order, progress: &Progress) -> Result {
    actor.require(Operation::Update, Resource::Installation)?;
    if order.messages > 0 && order.users < 2 {
        return Err(Error::Refused("Messages need at least 2 users.".to_owned()));
    }
    let password_hash = match &order.password {
        Some(typed) => Some(password::hash(typed, "").await?),
        None => None,
    };
    let mut own_connection = bulk::connect(db).await?;
    let mut tx = bulk::begin(&mut own_connection).await?;
    let connection = &mut *tx;
    if !order.may_add && bulk::has_data(connection).await? {
        return Err(Error::Refused(
            "This database has users or products. Add --force to put test data beside them."
                .to_owned(),
        ));
    }
    let had = sqlx::query!(
        r#"select (select count(*) from users) as "users!", (select count(*) from products) as "products!",
                  (select count(*) from conversations) as "conversations!""#
    );
    let had = had.fetch_one(&mut *connection).await?;
    let series = |kind: u64, first: i64, count| Series {
        seed: mix(order.seed, kind),
        first: first.unsigned_abs(),
        count,
    };
    let users = series(1, had.users, order.users);
    let talk = chat::Talk::new(users, series(2, had.conversations, order.messages));

    let lifted = bulk::lift(connection).await?;
    let rows = order.users + order.products + order.messages + 3 * talk.conversations();
    let mut loader = Loader::new(connection, progress, rows);
    people::load(&mut loader, users, password_hash.as_deref()).await.map_err(name_clash)?;
    products::load(db, &mut loader, series(3, had.products, order.products))
        .await
        .map_err(name_clash)?;
    talk.load(&mut loader).await?;
    lifted.put_back(connection).await?;
    bulk::commit(tx).await
}

fn name_clash(error: Error) -> Error {
    match &error {
        Error::Database(cause)
            if violates(cause, "users_email_is_unique")
                || violates(cause, "products_number_is_unique") =>
        {
            Error::Refused(
                "An address or a product number of the test data is taken, so nothing was added."
                    .to_owned(),
            )
        }
        _ => error,
    }
}

impl Series {
    fn random(self, index: u64) -> Rng {
        Rng::with_seed(mix(self.seed, self.first + index))
    }

    /// They rise with `index`, as ids made one after another do, which keeps the indexes compact.
    fn id(self, index: u64) -> Uuid {
        let (mut bytes, milliseconds) =
            ([0; 10], START.unix_timestamp().unsigned_abs() * 1000 + self.first + index);
        self.random(index).fill(&mut bytes);
        Builder::from_unix_timestamp_millis(milliseconds, &bytes).into_uuid()
    }
}

fn mix(seed: u64, number: u64) -> u64 {
    Rng::with_seed(Rng::with_seed(seed).u64(..) ^ number).u64(..)
}
