//! What Showroom does, with no HTTP and no Leptos in it.
//!
//! Each verb takes the [`Db`] and the [`Actor`], and reads as: may they, do it, record it. A
//! page's action and its JSON endpoint call the same verb, so each rule exists once.
//!
//! Inside, the code lies in layers that `docs/architecture.md` describes. Callers see it by topic,
//! through the names below.

mod features;
mod ground;
mod services;
mod subjects;
mod wiring;

pub use features::{access, certificate, inbox, organisations, review, translating, webhooks};
pub use formats::picture::LARGEST_PICTURE;
pub use ground::{
    client::Client,
    db::Db,
    error::{Error, Result},
    progress::Progress,
    secret::PlainToken,
    stored::Stored,
    trust::add_roots,
};
pub use services::{audit, cache, limits, rules, rules::Actor};
pub use subjects::{accounts::tokens, brand, chat, held_words, languages, settings, site};
#[cfg(feature = "testing")]
pub use wiring::testing;
pub use wiring::{backup, doctor, jobs, seed, vitals::Vitals};

/// What people do with their own accounts, and how a request proves whose it is.
pub mod accounts {
    pub use crate::{
        features::{
            delete_account::delete_account,
            export_data::export_data,
            setup::{check_setup_link, create_first_admin, setup_link},
        },
        services::link::Purpose,
        subjects::accounts::*,
    };
}

/// Tells open sockets what has been committed, on every node.
pub mod bus {
    pub use crate::{
        services::bus::*,
        wiring::node::{leave, listen},
    };
}

/// Products.
pub mod catalogue {
    pub use formats::{markdown, syndication};

    pub use crate::{
        features::{import, picture_batches},
        subjects::catalogue::*,
    };
}

/// The connection to Postgres.
pub mod db {
    pub use formats::currency;
    pub use sqlx::postgres::{PgConnectOptions, PgSslMode};

    pub use crate::{
        ground::{db::Db, private},
        wiring::{open::Config, open_error::OpenError},
    };
}

/// Where pictures, documents and attachments are kept.
pub mod files {
    pub use crate::{
        services::files::{Bucket, require_bucket_if_used},
        wiring::moving::{Amount, Whereabouts, move_to_bucket, move_to_postgres, whereabouts},
    };
}

/// Email.
pub mod mail {
    pub use formats::mail::LARGEST_MAIL;

    pub use crate::{features::letters::send_next, services::mail::*};
}

/// Managing other people.
pub mod people {
    pub use crate::{features::delete_account::delete_service_account, subjects::people::*};
}
