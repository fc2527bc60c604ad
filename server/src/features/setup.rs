//! The one-time link that creates the first admin.

use model::accounts::{SignUpForm, User};
use sqlx::PgExecutor;
use tower_sessions::Session;

use crate::{
    Actor, Client, Db, Error, PlainToken, Result,
    services::{
        audit::By,
        link::{self, Purpose, Target},
    },
    subjects::{
        accounts::{
            session::{self, Proven},
            sign_up::Newcomer,
        },
        catalogue,
        people::admins::{self, ADMIN_ROLE},
    },
};

/// A new link's token, unless there is an admin.
pub async fn setup_link(db: &Db) -> Result<Option<PlainToken>> {
    if admins::count(&db.pool).await? > 0 {
        return Ok(None);
    }
    link::issue(db, Purpose::Setup, Target::Nobody, "").await
}

pub async fn check_setup_link(db: &Db, token: &PlainToken) -> Result {
    link::peek(&db.pool, Purpose::Setup, token).await?;
    refuse_if_set_up(&db.pool).await
}

/// Makes the admin and signs them in. Every setup link is dead afterwards.
pub async fn create_first_admin(
    db: &Db,
    session: &Session,
    client: &Client,
    token: &PlainToken,
    form: SignUpForm,
    with_samples: bool,
) -> Result<User> {
    check_setup_link(db, token).await?;
    let newcomer = Newcomer::with_password(form.parse()?, ADMIN_ROLE).await?;
    let mut tx = db.begin_as(&Actor::System).await?;
    // Of two who come at once, the second waits here and then finds an admin.
    admins::lock(&mut tx).await?;
    refuse_if_set_up(&mut *tx).await?;
    link::redeem(&mut tx, Purpose::Setup, token).await?;
    let admin = newcomer.insert(&mut tx, |admin| By::user(admin, client)).await?;
    if with_samples {
        catalogue::add_samples(db, tx).await?;
    } else {
        tx.commit().await?;
    }
    session::begin(db, session, client, Proven::newcomer(&admin, "setup link")).await
}

async fn refuse_if_set_up(executor: impl PgExecutor<'_>) -> Result {
    if admins::count(executor).await? == 0 { Ok(()) } else { Err(Error::DeadLink) }
}
