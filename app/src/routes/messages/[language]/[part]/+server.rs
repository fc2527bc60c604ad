use std::collections::BTreeMap;

use axum::{
    body::Bytes,
    http::header::{CONTENT_ENCODING, CONTENT_TYPE, VARY},
};
use locale::{Language, Locale, Part};
use tokio::sync::Mutex;

use crate::prelude::*;

/// Each part as it was last compressed, with its version.
static PACKED: Mutex<BTreeMap<(Language, Part), (u64, Bytes)>> = Mutex::const_new(BTreeMap::new());

/// What the browser says in a language, for one part of the site.
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    language: Language,
    part: String,
) -> Result<Response> {
    let part = Part::named(&part).ok_or_else(kit::Error::not_found)?;
    let locale = server::languages::get(db, actor).await?.locale(language);
    if event.query("v") == Some(format!("{:x}", locale.version)) {
        keep_for_good(event);
    }
    if !kit::server::accepts_encoding(event.headers(), "br") {
        return Ok(([(VARY, "accept-encoding")], locale.for_browser(part)).into_response());
    }
    let headers = [
        (CONTENT_TYPE, "text/plain; charset=utf-8"),
        (CONTENT_ENCODING, "br"),
        (VARY, "accept-encoding"),
    ];
    Ok((headers, packed(locale, part).await?).into_response())
}

/// As small as brotli makes it, which takes too long to do for each request.
async fn packed(locale: Locale, part: Part) -> Result<Bytes> {
    let (mut all, key, version) = (PACKED.lock().await, (locale.language, part), locale.version);
    if let Some((_, bytes)) = all.get(&key).filter(|(own, _)| *own == version) {
        return Ok(bytes.clone());
    }
    let packing = tokio::task::spawn_blocking(move || {
        let (text, mut bytes) = (locale.for_browser(part), Vec::new());
        brotli::BrotliCompress(&mut text.as_bytes(), &mut bytes, &Default::default())
            .map(|_| Bytes::from(bytes))
    });
    let bytes = packing.await??;
    all.insert(key, (version, bytes.clone()));
    Ok(bytes)
}
