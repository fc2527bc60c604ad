//! The specification's symmetric scheme, `v1`.

use base64::{Engine, engine::general_purpose::STANDARD};
use hmac::{Hmac, Mac};
use sha2::Sha256;

use crate::{Error, Result};

/// As the specification's libraries take it.
pub fn written(secret: &[u8]) -> String {
    format!("whsec_{}", STANDARD.encode(secret))
}

/// For the header `webhook-signature`.
pub fn sign(secret: &[u8], id: &str, timestamp: i64, body: &str) -> Result<String> {
    let mac = Hmac::<Sha256>::new_from_slice(secret).map_err(Error::internal)?;
    let signed = mac.chain_update(format!("{id}.{timestamp}.")).chain_update(body).finalize();
    Ok(format!("v1,{}", STANDARD.encode(signed.into_bytes())))
}
