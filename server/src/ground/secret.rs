//! Random secrets. A plain one and its hash are different types, so only the hash can be stored.

use std::fmt;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use sha2::{Digest, Sha256};

use crate::{Error, Result};

/// The secret of a link or an API token, as its holder has it.
#[derive(Clone)]
pub struct PlainToken(String);

/// 256 random bits need no salt and no slow hash.
pub(crate) struct HashedToken([u8; 32]);

impl PlainToken {
    pub(crate) fn generate(prefix: &str) -> Result<Self> {
        Ok(Self(format!("{prefix}{}", URL_SAFE_NO_PAD.encode(random::<32>()?))))
    }

    pub fn expose(&self) -> &str {
        &self.0
    }

    pub(crate) fn hashed(&self) -> HashedToken {
        HashedToken::of(self.0.as_bytes())
    }
}

impl From<&str> for PlainToken {
    fn from(presented: &str) -> Self {
        Self(presented.trim().to_owned())
    }
}

impl fmt::Debug for PlainToken {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("PlainToken(…)")
    }
}

impl HashedToken {
    pub fn of(secret: &[u8]) -> Self {
        Self(Sha256::digest(secret).into())
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

pub(crate) fn random<const LENGTH: usize>() -> Result<[u8; LENGTH]> {
    let mut bytes = [0; LENGTH];
    getrandom::fill(&mut bytes).map_err(Error::internal)?;
    Ok(bytes)
}
