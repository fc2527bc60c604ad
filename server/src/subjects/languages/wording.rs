//! Showroom's own messages, as admins reword them.

use std::collections::{BTreeMap, HashMap};

use formats::fold;
use locale::{
    Language, Locale, Table,
    catalogue::{Rewording, Source, sources},
    t,
};
use model::{FieldErrors, SearchText, audit::Action, languages::Wording};

use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
};

const MOST_FOUND: usize = 30;

/// The first 30 that have `search` in them, with customers' before staff's and short before long. With no
/// search, all that have been reworded.
pub async fn find(
    db: &Db,
    actor: &Actor,
    language: Language,
    search: &str,
) -> Result<Vec<Wording>> {
    actor.require(Operation::Update, Resource::Site)?;
    let search = search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let search = fold::for_finding(search.as_str());
    let stored = stored(db).await?.remove(&language).unwrap_or_default();
    let mut own = HashMap::<_, _>::from_iter(stored.into_iter().map(|each| (each.key, each.forms)));
    let mut found = Vec::new();
    for source in sources() {
        let (shipped, own) =
            (source.shipped(language), own.remove(&source.key()).unwrap_or_default());
        let has_it = || {
            source
                .english
                .iter()
                .chain(&shipped)
                .chain(&own)
                .any(|text| fold::for_finding(text).contains(&search))
        };
        if if search.is_empty() { !own.is_empty() } else { has_it() } {
            let english = source.english.last().cloned().unwrap_or_default();
            found.push((source.is_for_staff, Wording { key: source.key(), english, shipped, own }));
        }
    }
    found.sort_by_key(|(is_for_staff, wording)| (*is_for_staff, wording.english.len()));
    let most = if search.is_empty() { usize::MAX } else { MOST_FOUND };
    Ok(found.into_iter().take(most).map(|(_, wording)| wording).collect())
}

/// With every form blank, or as it was shipped, it is Showroom's own again.
pub async fn set(
    db: &Db,
    actor: &Actor,
    language: Language,
    key: u32,
    typed: [&str; Wording::FORM_FIELDS.len()],
) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let unknown =
        || Error::Refused(t!("Showroom no longer has this text. Search for it again.").to_owned());
    let source = sources().iter().find(|source| source.key() == key).ok_or_else(unknown)?;
    let forms = parse(source, language, typed)?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "with restored as (delete from rewordings where (language, context, message) = ($1, $2, $3) and $4::text[] is null)
         insert into rewordings select $1, $2, $3, $4 where $4 is not null
         on conflict (language, context, message) do update set forms = excluded.forms",
        language.code(),
        source.context,
        source.english[0],
        forms.as_deref(),
    )
    .execute(&mut *tx)
    .await?;
    let now =
        forms.map_or("as it was shipped".to_owned(), |forms| format!("“{}”", forms.join(" / ")));
    let details = format!("“{}” in {language} is now {now}", source.english[0]);
    audit::record(&mut tx, actor, Action::SettingsChanged, "wording", &details).await?;
    tx.commit().await?;
    db.doubt_edition();
    Ok(())
}

fn parse(
    source: &Source,
    language: Language,
    typed: [&str; Wording::FORM_FIELDS.len()],
) -> Result<Option<Vec<String>>, FieldErrors> {
    let shipped = source.shipped(language);
    if typed.iter().all(|form| model::trim(form).is_empty()) {
        return Ok(None);
    }
    let mut errors = FieldErrors::default();
    let fields = Wording::FORM_FIELDS.into_iter().zip(typed).take(shipped.len());
    let forms =
        Vec::from_iter(fields.map(|(field, typed)| {
            errors.check(field, Wording::parse_form(&source.english, typed))
        }));
    let forms: Vec<String> = errors.finish(|| forms.into_iter().collect())?;
    Ok(Some(forms).filter(|forms| *forms != shipped))
}

pub(super) async fn locales(db: &Db) -> Result<BTreeMap<Language, Locale>> {
    let reworded =
        |(language, own): (Language, Vec<_>)| (language, Locale::of(language).reworded(&own));
    Ok(stored(db).await?.into_iter().map(reworded).collect())
}

async fn stored(db: &Db) -> Result<BTreeMap<Language, Vec<Rewording>>> {
    let rows = sqlx::query!("select language, context, message, forms from rewordings");
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for row in rows.fetch_all(&db.pool).await? {
        if let Ok(language) = row.language.parse() {
            let key = Table::key(&row.context, &row.message);
            all.entry(language).or_default().push(Rewording { key, forms: row.forms });
        }
    }
    Ok(all)
}
