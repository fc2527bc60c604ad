use serde_json::json;
use server::brand::{self, Accent};

use crate::prelude::*;

/// Lets a phone install the site, which iOS wants before it shows a push.
pub async fn get(event: &Event, db: &Db, actor: &Actor) -> Result<Response> {
    let brand = brand::get(db, actor).await?;
    let icons = [(href!("/icon-192.png"), "192x192"), (href!("/icon-512.png"), "512x512")]
        .map(|(icon, sizes)| json!({"src": icon.as_str(), "sizes": sizes, "type": "image/png"}));
    let manifest = json!({
        "name": brand.name,
        "start_url": "/",
        "display": "standalone",
        "theme_color": format!("#{}", brand.accent.unwrap_or(Accent::DEFAULT)),
        "background_color": "#ffffff",
        "icons": icons,
    });
    crate::routes::icon::keep_a_while(event);
    Ok(([("content-type", "application/manifest+json")], manifest.to_string()).into_response())
}
