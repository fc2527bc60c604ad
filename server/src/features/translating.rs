//! What there is to translate into a language, and the translating of all but products.

use std::collections::{BTreeSet, HashMap, HashSet};

use locale::{Language, t};
use model::{
    Limit, Paged,
    audit::Action,
    catalogue::Section,
    languages::{Place, Translatable, TranslatableForm, Untranslated},
};
use sha2::{Digest, Sha256};

use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
    subjects::catalogue::{Shelf, number_key, sections},
};

/// More untranslated products than this are not counted.
pub const MOST_COUNTED: i64 = 10_000;

/// For those who maintain products, or the site.
pub fn require_to_read(actor: &Actor) -> Result {
    actor
        .require(Operation::Update, Resource::Site)
        .or_else(|_| actor.require(Operation::List, Resource::Product))
}

pub fn require_to_write(actor: &Actor) -> Result {
    actor
        .require(Operation::Update, Resource::Site)
        .or_else(|_| actor.require(Operation::Update, Resource::Product))
}

/// The further ones, and any other that has translations, as the first has if it was once a further one.
pub async fn languages(db: &Db, actor: &Actor) -> Result<Vec<Language>> {
    require_to_read(actor)?;
    let codes = sqlx::query_scalar!(
        r#"select unnest(further_languages) as "code!" from settings union select language from translations order by 1"#
    );
    let codes = codes.fetch_all(&db.pool).await?;
    Ok(Vec::from_iter(BTreeSet::from_iter(codes.iter().filter_map(|code| code.parse().ok()))))
}

/// With how many there are in all.
pub async fn untranslated_products(
    db: &Db,
    actor: &Actor,
    language: Language,
    after: &str,
    limit: Limit,
) -> Result<(Paged<Untranslated>, i64)> {
    actor.require(Operation::List, Resource::Product)?;
    let rows = sqlx::query_as!(
        Untranslated,
        r#"select number as "number!", name as "name!", translations -> $1 ->> 'name' is not null as "has_name!"
           from current_products where number_key > $2 and lacks_translation(translations -> $1, details)
           order by number_key limit $3"#,
        language.code(),
        number_key(after),
        limit.with_lookahead(),
    );
    let count = sqlx::query_scalar!(
        r#"select count(*) as "count!"
           from (select from current_products where lacks_translation(translations -> $1::text, details) limit $2) some_of"#,
        language.code(),
        MOST_COUNTED,
    );
    let (rows, count) = tokio::try_join!(rows.fetch_all(&db.pool), count.fetch_one(&db.pool))?;
    Ok((Paged::of(rows, limit, |last| last.number.clone()), count))
}

/// Those whose originals the actor may change: the site's first, then the categories' and the attributes'.
pub async fn texts(db: &Db, actor: &Actor, language: Language) -> Result<Vec<Translatable>> {
    require_to_read(actor)?;
    let originals = originals(db, actor).await?;
    let rows = sqlx::query!(
        "select place, translation, original_hash from translations where language = $1",
        language.code()
    );
    let mut known = HashMap::<_, _>::from_iter(
        rows.fetch_all(&db.pool)
            .await?
            .into_iter()
            .map(|row| (row.place, (row.translation, row.original_hash))),
    );
    let entry = |(place, original): (String, String)| {
        let (translation, hash) = known.remove(&place).unzip();
        let is_outdated = hash.is_some_and(|hash| hash != hash_of(&original));
        Translatable { place, original, translation: translation.unwrap_or_default(), is_outdated }
    };
    Ok(originals.into_iter().map(entry).collect())
}

pub async fn translate(
    db: &Db,
    actor: &Actor,
    language: Language,
    form: &TranslatableForm,
) -> Result<Translatable> {
    require_to_write(actor)?;
    let gone = || model::FieldErrors::one("place", t!("This text has been renamed or removed."));
    let original = originals(db, actor).await?.into_iter().find(|(place, _)| *place == form.place);
    let (place, (key, original)) = Place::of_key(&form.place).zip(original).ok_or_else(gone)?;
    let translation =
        place.parse(&form.translation).map_err(|invalid| Error::from(invalid.at("translation")))?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "with removed as (delete from translations where language = $1 and place = $2 and $3 = '')
         insert into translations select $1, $2, $3, $4 where $3 <> ''
         on conflict (language, place) do update set translation = excluded.translation, original_hash = excluded.original_hash",
        language.code(),
        key,
        translation,
        hash_of(&original),
    )
    .execute(&mut *tx)
    .await?;
    let details = format!("{key} in {language}: “{}”", model::glimpse(&translation));
    audit::record(&mut tx, actor, Action::SettingsChanged, "translation", &details).await?;
    tx.commit().await?;
    db.doubt_edition();
    Ok(Translatable { place: key, original, translation, is_outdated: false })
}

/// Each place once, with its text, and none that is blank.
async fn originals(db: &Db, actor: &Actor) -> Result<Vec<(String, String)>> {
    let (mut all, mut met) = (Vec::new(), HashSet::new());
    let mut add = |place: Place, text: &str| {
        if !text.is_empty() && met.insert(place.key()) {
            all.push((place.key(), text.to_owned()));
        }
    };
    if actor.may(Operation::Update, Resource::Site) {
        let site =
            sqlx::query!("select headline, introduction, about, opening_hours from settings");
        let site = site.fetch_one(&db.pool).await?;
        add(Place::Headline, &site.headline);
        add(Place::Introduction, &site.introduction);
        add(Place::OpeningHours, &site.opening_hours);
        add(Place::About, &site.about);
        for page in sqlx::query!("select slug, title, body from pages order by id")
            .fetch_all(&db.pool)
            .await?
        {
            add(Place::Label(&page.title), &page.title);
            add(Place::Page(&page.slug), &page.body);
        }
    }
    if !actor.may(Operation::List, Resource::Product) {
        return Ok(all);
    }
    for category in sections::described(db, actor, Shelf::Visible).await? {
        let Section { path, title } = Section::new(category.name, category.title);
        add(Place::Label(&title), &title);
        add(Place::Category(&path), &category.description);
    }
    let names = sqlx::query_scalar!(
        "select name from attributes where is_public and not is_retired order by position, id"
    );
    names.fetch_all(&db.pool).await?.iter().for_each(|name| add(Place::Label(name), name));
    Ok(all)
}

fn hash_of(original: &str) -> Vec<u8> {
    Sha256::digest(original).to_vec()
}
