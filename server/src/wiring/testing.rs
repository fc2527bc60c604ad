//! A database for each test, on a Postgres that the tests share.

use std::{env, ops::Deref, sync::Arc};

use model::accounts::{NewAccount, SignUpForm, User};
use sqlx::{AssertSqlSafe, ConnectOptions, Executor, PgConnection, postgres::PgConnectOptions};
use tower_sessions::Session;
use uuid::Uuid;

use crate::{
    Actor, Client, Db, PlainToken,
    ground::private::PrivatePostgres,
    services::link::{self, Purpose, Target},
    subjects::{
        accounts::{
            self, SessionStore,
            session::{self, Proven},
        },
        people,
    },
    wiring::open::Config,
};

pub const PASSWORD: &str = "a long test password";

/// An empty database, owned by a user who is not a superuser. It is dropped with this.
pub struct EmptyDatabase {
    name: String,
    postgres: Arc<PrivatePostgres>,
}

impl EmptyDatabase {
    pub async fn create() -> Self {
        let folder = env::temp_dir().join(format!("showroom-tests-{}", nix::unistd::geteuid()));
        let postgres = tokio::task::spawn_blocking(move || PrivatePostgres::start(&folder)).await;
        let postgres =
            Arc::new(postgres.expect("starting Postgres does not panic").expect("Postgres starts"));
        let name = format!("test_{}", Uuid::new_v4().simple());
        let mut connection = postgres.connect_options().connect().await.expect("Postgres answers");
        for statement in
            [format!("create role {name} login"), format!("create database {name} owner {name}")]
        {
            connection
                .execute(AssertSqlSafe(statement))
                .await
                .expect("a test database can be made");
        }
        Self { name, postgres }
    }

    pub fn as_owner(&self) -> PgConnectOptions {
        self.as_superuser().username(&self.name)
    }

    pub fn as_superuser(&self) -> PgConnectOptions {
        self.postgres.connect_options().database(&self.name)
    }

    /// A `DATABASE_URL` for the owner.
    pub fn url(&self) -> String {
        let socket = self.as_owner().get_socket().cloned().unwrap_or_default();
        format!("postgres://{0}@localhost/{0}?host={1}", self.name, socket.display())
    }

    /// A connection that no rule binds, for arranging and inspecting.
    pub async fn inspect(&self) -> PgConnection {
        self.as_superuser().connect().await.expect("the test database answers")
    }

    /// Runs statements on [`Self::inspect`].
    pub async fn execute(&self, sql: &str) {
        self.inspect().await.execute(AssertSqlSafe(sql)).await.expect("the statement runs");
    }

    /// Gives it the schema of an earlier release.
    pub async fn migrate_to(&self, version: i64) {
        let mut connection = self.as_owner().connect().await.expect("the test database answers");
        sqlx::migrate!()
            .run_direct(Some(version), &mut connection, false)
            .await
            .expect("the migrations run");
    }

    /// Cuts the owner's connections and refuses new ones, or lets them in again.
    pub async fn set_reachable(&self, is_reachable: bool) {
        let name = &self.name;
        let mut connection =
            self.postgres.connect_options().connect().await.expect("Postgres answers");
        let limit = if is_reachable { -1 } else { 0 };
        let sql = format!(
            "alter role {name} connection limit {limit}; commit;
             select pg_terminate_backend(pid, 5000) from pg_stat_activity where usename = '{name}' and not {is_reachable}"
        );
        connection.execute(AssertSqlSafe(sql)).await.expect("the statement runs");
    }
}

impl Drop for EmptyDatabase {
    fn drop(&mut self) {
        let (name, options) = (self.name.clone(), self.postgres.connect_options());
        // On a thread of its own, because the test's runtime cannot be blocked on.
        let dropping = std::thread::spawn(move || {
            tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
                let mut connection = options.connect().await?;
                connection
                    .execute(AssertSqlSafe(format!("drop database {name} with (force)")))
                    .await?;
                connection.execute(AssertSqlSafe(format!("drop role {name}"))).await
            })
        });
        let _ = dropping.join();
    }
}

/// A migrated [`Db`] in a database of its own.
pub struct TestDb {
    db: Db,
    pub database: EmptyDatabase,
}

impl TestDb {
    pub async fn new() -> Self {
        Self::with(Config::default()).await
    }

    pub async fn with(config: Config) -> Self {
        let database = EmptyDatabase::create().await;
        Self {
            db: Db::open(database.as_owner(), config).await.expect("the database opens"),
            database,
        }
    }

    /// On a database that has been arranged.
    pub async fn on(database: EmptyDatabase) -> Self {
        Self { db: open(database.as_owner()).await, database }
    }

    pub async fn signed_in_as(&self, id: model::UserId) -> Actor {
        self.signed_in(&accounts::user(&self.pool, id).await.expect("the user exists")).await
    }

    /// Adds a user whose address is `name@example.com`, and logs them in.
    pub async fn user(&self, name: &str, role: &str) -> Actor {
        let user = people::add_user(self, &Actor::System, account(name), role)
            .await
            .expect("the user is new");
        self.signed_in(&user).await
    }

    /// A new session of a user who has never changed their password.
    pub async fn signed_in(&self, user: &User) -> Actor {
        let session = self.session();
        session::begin(self, &session, &client(), Proven::newcomer(user, "test"))
            .await
            .expect("a session begins");
        self.actor(&session).await
    }

    pub async fn actor(&self, session: &Session) -> Actor {
        accounts::session_actor(self, session, &client())
            .await
            .expect("the session can be looked up")
    }

    pub fn session(&self) -> Session {
        session(self)
    }

    /// As a request with this cookie would have it.
    pub fn session_with(&self, id: Option<tower_sessions::session::Id>) -> Session {
        Session::new(id, Arc::new(SessionStore(self.db.clone())), None)
    }
}

impl Deref for TestDb {
    type Target = Db;

    fn deref(&self) -> &Db {
        &self.db
    }
}

pub async fn open(options: PgConnectOptions) -> Db {
    Db::open(options, Config::default()).await.expect("the database opens")
}

pub fn session(db: &Db) -> Session {
    Session::new(None, Arc::new(SessionStore(db.clone())), None)
}

/// Does what the background job would, until nothing is waiting.
pub async fn work_on_imports(db: &Db) {
    while crate::features::import::work_on_next(db).await.expect("the job runs") {}
}

/// Likewise for the feeds that are due, and their imports.
pub async fn work_on_feeds(db: &Db) {
    while crate::features::import::feeds::fetch_next(db).await.expect("the job runs") {}
    work_on_imports(db).await;
}

/// Likewise for questions, as though each had been left unread for long enough.
pub async fn work_on_questions(db: &Db) {
    while crate::features::inbox::watch::work(db, std::time::Duration::ZERO)
        .await
        .expect("the job runs")
    {}
    crate::features::inbox::discard_old(db).await.expect("the sweep runs");
}

/// Likewise for the deliveries that are due.
pub async fn work_on_webhooks(db: &Db) {
    crate::features::webhooks::deliver_due(db).await.expect("the job runs");
}

/// Tries until there is something. The limit only keeps a broken test from hanging.
pub async fn eventually<T>(mut attempt: impl AsyncFnMut() -> Option<T>) -> T {
    for _ in 0..600 {
        if let Some(found) = attempt().await {
            return found;
        }
        tokio::time::sleep(std::time::Duration::from_millis(100)).await;
    }
    panic!("it never happened");
}

/// A browser that has never been here.
pub fn client() -> Client {
    Client::new([127, 0, 0, 1].into(), "", None).expect("there is randomness")
}

pub fn account(name: &str) -> NewAccount {
    sign_up_form(name).parse().expect("the account is valid")
}

pub fn sign_up_form(name: &str) -> SignUpForm {
    let email = format!("{}@example.com", name.to_lowercase().replace(' ', "."));
    SignUpForm {
        name: name.to_owned(),
        email,
        password: PASSWORD.to_owned(),
        password_repeat: PASSWORD.to_owned(),
    }
}

/// How many rows of `table` a query with no `WHERE` gives `actor`.
pub async fn rows_visible_to(db: &Db, actor: &Actor, table: &str) -> i64 {
    let mut tx = db.begin_as(actor).await.expect("a transaction begins");
    let count = sqlx::query_scalar(AssertSqlSafe(format!("select count(*) from {table}")));
    count.fetch_one(&mut *tx).await.expect("the table exists")
}

/// The link that a letter to `email` would hold.
pub async fn emailed_link(db: &Db, purpose: Purpose, user: &Actor, email: &str) -> PlainToken {
    let target = Target::User(user.user().expect("a link is for someone").id);
    link::issue(db, purpose, target, email).await.ok().flatten().expect("the link is stored")
}
