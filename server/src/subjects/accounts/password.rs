//! Argon2id, off the async threads.

use std::sync::LazyLock;

use argon2::{
    Algorithm, Argon2, Params, Version,
    password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash},
};
use locale::t;
use model::{FieldErrors, accounts::Password};
use passwords::analyzer::is_common_password;
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;

use crate::{Error, Result};

const MEMORY_KIB: u32 = 19 * 1024;
const PASSES: u32 = 2;
const LANES: u32 = 1;

/// Each hash takes 19 MiB and a whole core, so a crowd waits its turn and leaves the rest running.
static HASHING: LazyLock<Semaphore> = LazyLock::new(|| {
    Semaphore::new(
        std::thread::available_parallelism().map_or(1, |cores| cores.get() / 2).clamp(1, 4),
    )
});

/// For a password that the owner of `email` is choosing. One that would be guessed early is refused.
pub async fn hash(password: &Password, email: &str) -> Result<String> {
    if let Some(reason) = weakness(password.expose(), email) {
        return Err(FieldErrors::one("password", reason).into());
    }
    let bytes = normalised(password.expose());
    in_turn(move |argon2| argon2.hash_password(&bytes).map(|hash| hash.to_string()))
        .await?
        .map_err(Error::internal)
}

/// With no `stored` hash it does the same work and fails, so that time does not show who has an account.
pub async fn verify(typed: &str, stored: Option<String>) -> Result<bool> {
    let bytes = normalised(typed);
    in_turn(move |argon2| match stored.as_deref().map(PasswordHash::new) {
        Some(Ok(stored)) => argon2.verify_password(&bytes, &stored).is_ok(),
        _ => {
            let _ = std::hint::black_box(argon2.hash_password(&bytes));
            false
        }
    })
    .await
}

fn weakness(password: &str, email: &str) -> Option<&'static str> {
    let (lower, email) = (password.nfkc().collect::<String>().to_lowercase(), email.to_lowercase());
    let word = lower.trim_matches(|letter: char| !letter.is_alphabetic());
    if is_common_password(password) || is_common_password(&lower) {
        Some(t!("This is one of the commonest passwords, so it would soon be guessed."))
    } else if word == "showroom" || lower == email || email.split('@').next() == Some(&lower) {
        Some(t!("The site's name and your own address would soon be guessed."))
    } else {
        None
    }
}

/// Keyboards differ in how they compose an accent, and the password is the same.
fn normalised(password: &str) -> Vec<u8> {
    password.chars().take(Password::LONGEST * 4).nfkc().collect::<String>().into_bytes()
}

async fn in_turn<T: Send + 'static>(work: impl FnOnce(Argon2) -> T + Send + 'static) -> Result<T> {
    let params = Params::new(MEMORY_KIB, PASSES, LANES, None).map_err(Error::internal)?;
    let turn = HASHING.acquire().await.map_err(Error::internal)?;
    let hashing = tokio::task::spawn_blocking(move || {
        // Held here, because the work goes on even if the request is dropped.
        let _turn = turn;
        work(Argon2::new(Algorithm::Argon2id, Version::V0x13, params))
    });
    hashing.await.map_err(Error::internal)
}
