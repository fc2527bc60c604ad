use crate::prelude::*;

/// What every page knows of organisations. The root layout provides it, as a signal.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Trade {
    /// Whether the company has any. Visitors are not told.
    pub exists: bool,
    /// The name of the one whose prices the viewer sees.
    pub chosen: Option<String>,
    /// As whom staff are viewing the shop.
    pub viewing_as: Option<String>,
}

impl Trade {
    pub fn here() -> Signal<Self> {
        use_context().unwrap_or_default()
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub async fn of(db: &Db, actor: &Actor) -> server::Result<Self> {
        use server::rules::Preview;
        Ok(Self {
            exists: actor.user().is_some() && organisations::exist(db, actor).await?,
            chosen: actor.organisation().map(|chosen| chosen.name.clone()),
            viewing_as: actor.preview().map(|preview| match preview {
                Preview::Visitor => t!("a visitor" as "You are viewing the shop as …").to_owned(),
                Preview::Organisation(viewed) => viewed.name.clone(),
            }),
        })
    }
}
