//! Codes that stand in for a lost authenticator app, once each.

use model::{UserId, crockford};
use unicode_normalization::UnicodeNormalization;

use crate::{
    Result,
    ground::{
        Tx,
        secret::{self, HashedToken},
    },
};

const COUNT: usize = 10;

pub(super) async fn replace(tx: &mut Tx, user: UserId) -> Result<Vec<String>> {
    let codes = (0..COUNT).map(|_| generate()).collect::<Result<Vec<_>>>()?;
    let hashes: Vec<_> = codes.iter().map(|code| hashed(code).as_bytes().to_vec()).collect();
    sqlx::query!("delete from recovery_codes where user_id = $1", user.0)
        .execute(&mut **tx)
        .await?;
    sqlx::query!(
        "insert into recovery_codes (user_id, secret_hash) select $1, unnest($2::bytea[])",
        user.0,
        &hashes
    )
    .execute(&mut **tx)
    .await?;
    Ok(codes)
}

pub(super) async fn redeem(tx: &mut Tx, user: UserId, code: &str) -> Result<bool> {
    let secret = hashed(code);
    let used = sqlx::query!(
        "delete from recovery_codes where user_id = $1 and secret_hash = $2",
        user.0,
        secret.as_bytes()
    );
    Ok(used.execute(&mut **tx).await?.rows_affected() == 1)
}

/// A code of either kind, however it was spaced, cased or misread from paper.
pub(super) fn plain(typed: &str) -> String {
    crockford::as_meant(typed.chars().take(100).nfkc())
}

/// 120 random bits, which is enough for a fast hash.
fn generate() -> Result<String> {
    Ok(crockford::grouped(&crockford::letters(&secret::random::<24>()?), 6))
}

fn hashed(code: &str) -> HashedToken {
    HashedToken::of(plain(code).as_bytes())
}
