//! The languages that the site is offered in, and which of them each person gets.

mod own;
mod texts;
pub mod wording;

use std::{collections::BTreeMap, sync::Arc};

use locale::{Language, Locale};
use model::{
    audit::Action,
    languages::{Languages, LanguagesForm},
};
pub use own::choose;
pub(crate) use own::locale_for;
pub use texts::{Texts, texts};
pub(crate) use texts::{forget, long_text, rename};

use crate::{
    Actor, Db, Result,
    services::{
        audit,
        cache::{Memo, OVERHEAD, Weight},
        rules::{Operation, Resource},
    },
};

/// What a node keeps.
#[derive(Default)]
pub(crate) struct Memos {
    setup: Memo<Setup>,
    texts: Memo<Texts>,
}

pub struct Setup {
    pub languages: Languages,
    /// Of the languages in which an admin has reworded something.
    reworded: BTreeMap<Language, Locale>,
    /// Postgres can be built without ICU.
    has_collations: bool,
}

pub async fn get(db: &Db, actor: &Actor) -> Result<Arc<Setup>> {
    actor.require(Operation::Get, Resource::Site)?;
    setup(db).await
}

pub async fn set(db: &Db, actor: &Actor, form: &LanguagesForm) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let Languages { first, further } = form.parse()?;
    let further = Vec::from_iter(further.iter().map(Language::to_string));
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "update settings set language = $1, further_languages = $2",
        first.code(),
        &further
    )
    .execute(&mut *tx)
    .await?;
    let details = [vec![first.to_string()], further].concat().join(", ");
    audit::record(&mut tx, actor, Action::SettingsChanged, "languages", &details).await?;
    tx.commit().await?;
    db.doubt_edition();
    Ok(())
}

pub(crate) async fn setup(db: &Db) -> Result<Arc<Setup>> {
    db.part::<Memos>().setup.get(db, "", || read(db)).await
}

impl Setup {
    /// With the admins' rewordings.
    pub fn locale(&self, language: Language) -> Locale {
        self.reworded.get(&language).cloned().unwrap_or_else(|| Locale::of(language))
    }

    /// Whether this is a site in English alone, and in Showroom's own words.
    pub fn is_plain(&self) -> bool {
        self.languages == Languages::default() && !self.reworded.contains_key(&Language::ENGLISH)
    }

    /// The language whose rules put names in order. `None` leaves them in the order of their plain letters.
    pub(crate) fn collating(&self) -> Option<Language> {
        let is_own_order = |&language: &Language| {
            self.languages.offered().any(|offered| offered == language)
                && language != Language::PSEUDO
                && (language != Language::ENGLISH || self.languages.first != language)
        };
        locale::chosen().filter(is_own_order).filter(|_| self.has_collations)
    }
}

async fn read(db: &Db) -> Result<Setup> {
    let row = sqlx::query!(
        r#"select language, further_languages, exists (select from rewordings) as "has_rewordings!",
                  exists (select from pg_collation where collname = 'und-x-icu') as "has_collations!"
           from settings"#
    );
    let row = row.fetch_one(&db.pool).await?;
    let further = row.further_languages.iter().filter_map(|code| code.parse().ok()).collect();
    Ok(Setup {
        languages: Languages { first: row.language.parse().unwrap_or_default(), further },
        reworded: if row.has_rewordings { wording::locales(db).await? } else { BTreeMap::new() },
        has_collations: row.has_collations,
    })
}

impl Weight for Setup {
    fn weight(&self) -> usize {
        OVERHEAD * (1 + self.reworded.len())
    }
}
