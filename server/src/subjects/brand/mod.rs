//! The company's name, logo, colour and About text.

mod accent;
mod icon;

use std::sync::Arc;

pub use accent::Accent;
use formats::picture;
pub use icon::{Icon, IconKind, icon};
use model::{
    FieldErrors,
    audit::Action,
    brand::{AboutText, BrandForm, CompanyName},
};
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        cache::{Memo, Weight},
        rules::{Operation, Resource},
    },
};

const WIDEST_LOGO: u32 = 480;

pub struct Brand {
    pub name: String,
    pub accent: Option<Accent>,
    /// Markdown, or blank.
    pub about: String,
    pub logo: Option<Logo>,
    /// Whether its pages have a question box.
    pub takes_questions: bool,
}

#[derive(Clone, Copy)]
pub struct Logo {
    /// New for each upload, so that a logo can be cached for good.
    pub id: Uuid,
    pub width: i32,
    pub height: i32,
}

pub struct LogoFile {
    pub media_type: String,
    pub bytes: Vec<u8>,
}

pub async fn get(db: &Db, actor: &Actor) -> Result<Arc<Brand>> {
    actor.require(Operation::Get, Resource::Brand)?;
    let read = || async {
        let row = sqlx::query!("select company_name, accent, about, takes_questions from settings")
            .fetch_one(&db.pool)
            .await?;
        let logo = sqlx::query_as!(Logo, "select id, width, height from logo")
            .fetch_optional(&db.pool)
            .await?;
        Ok(Brand {
            name: row.company_name,
            accent: row.accent.and_then(|accent| accent.parse().ok()),
            about: row.about,
            logo,
            takes_questions: row.takes_questions,
        })
    };
    db.part::<Memo<Brand>>().get(db, "", read).await
}

pub async fn set(db: &Db, actor: &Actor, form: BrandForm) -> Result {
    actor.require(Operation::Update, Resource::Brand)?;
    let mut errors = FieldErrors::default();
    let name = errors.check("name", form.name.parse::<CompanyName>());
    let accent = errors.check("accent", form.accent.parse::<Accent>());
    let about = errors.check("about", form.about.parse::<AboutText>());
    let (name, accent, about) = errors.finish(|| Some((name?, accent?, about?)))?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "update settings set company_name = $1, accent = $2, about = $3",
        name.as_str(),
        (accent != Accent::DEFAULT).then(|| accent.to_string()),
        about.as_str(),
    )
    .execute(&mut *tx)
    .await?;
    audit::record(
        &mut tx,
        actor,
        Action::SettingsChanged,
        "company",
        &format!("{name}, in #{accent}"),
    )
    .await?;
    Ok(tx.commit().await?)
}

/// `None` removes it.
pub async fn set_logo(
    db: &Db,
    actor: &Actor,
    upload: Option<impl AsRef<[u8]> + Send + 'static>,
) -> Result {
    actor.require(Operation::Update, Resource::Brand)?;
    let mut logo = None;
    if let Some(upload) = upload {
        let files =
            picture::process(upload, |whole| picture::in_widths(whole, &[WIDEST_LOGO])).await;
        logo = files.map_err(|invalid| invalid.at("logo"))?.pop();
    }
    let mut tx = db.begin_change(actor).await?;
    // Two who upload at once take turns here.
    sqlx::query!("select currency from settings for update").fetch_one(&mut *tx).await?;
    sqlx::query!("delete from logo").execute(&mut *tx).await?;
    if let Some(logo) = &logo {
        sqlx::query!(
            "insert into logo (id, width, height, media_type, bytes) values ($1, $2, $3, $4, $5)",
            Uuid::new_v4(),
            logo.width.cast_signed(),
            logo.height.cast_signed(),
            logo.media_type,
            logo.bytes,
        )
        .execute(&mut *tx)
        .await?;
    }
    audit::record(
        &mut tx,
        actor,
        Action::SettingsChanged,
        "logo",
        if logo.is_some() { "replaced" } else { "removed" },
    )
    .await?;
    Ok(tx.commit().await?)
}

pub async fn logo_file(db: &Db, actor: &Actor, id: Uuid) -> Result<LogoFile> {
    actor.require(Operation::Get, Resource::Brand)?;
    let file = sqlx::query_as!(LogoFile, "select media_type, bytes from logo where id = $1", id);
    file.fetch_optional(&db.pool).await?.ok_or(Error::NotFound("logo"))
}

impl Weight for Brand {
    fn weight(&self) -> usize {
        self.name.len() + self.about.len()
    }
}
