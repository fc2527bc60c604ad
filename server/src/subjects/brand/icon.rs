//! Icons, from the logo and the colour. Each is drawn when it is first asked for.

use std::sync::Arc;

use formats::picture::icon::Emblem;

use super::Accent;
use crate::{
    Actor, Db, Error, Result,
    services::cache::{Edition, Memo, Weight},
};

pub struct Icon {
    pub bytes: Vec<u8>,
    /// Changes when the icon does.
    pub version: String,
}

#[derive(Clone, Copy, Debug)]
pub enum IconKind {
    Ico,
    /// By its side in pixels.
    Png(u32),
}

pub async fn icon(db: &Db, actor: &Actor, kind: IconKind) -> Result<Arc<Icon>> {
    let brand = super::get(db, actor).await?;
    let accent = brand.accent.unwrap_or(Accent::DEFAULT);
    let version =
        format!("{accent}-{}", brand.logo.map(|logo| logo.id).unwrap_or_default().simple());
    // The key says all that it depends on, so it outlasts editions.
    let key = format!("{kind:?} {version}");
    let draw = async {
        let logo = match brand.logo {
            Some(logo) => Some(super::logo_file(db, actor, logo.id).await?.bytes),
            None => None,
        };
        let drawing = tokio::task::spawn_blocking(move || {
            let [colour, ink] = accent.fill_and_ink();
            let emblem = Emblem::new(logo.as_deref(), colour, ink)?;
            match kind {
                IconKind::Ico => emblem.ico(),
                IconKind::Png(side) => emblem.png(side),
            }
        });
        Ok(Icon {
            bytes: drawing.await.map_err(Error::internal)?.map_err(Error::internal)?,
            version,
        })
    };
    db.part::<Memo<Icon>>().get_in(Edition::default(), key, Box::pin(draw)).await
}

impl Weight for Icon {
    fn weight(&self) -> usize {
        self.bytes.len()
    }
}
