use formats::fold;
use time::Duration;

use super::{
    START, Series,
    copy::{Loader, Moment, NULL},
    words::{FAMILY_NAMES, GIVEN_NAMES, pick},
};
use crate::Result;

/// The first of each group of this many is in support, and the rest are their customers.
pub const GROUP: u64 = 200;

/// None is an admin, so that the setup link is still offered.
pub async fn load(loader: &mut Loader<'_>, users: Series, password_hash: Option<&str>) -> Result {
    let target = "users (id, name, name_key, email, email_key, email_verified_at, password_hash, role, created_at)";
    loader
        .copy(target, 0..users.count, |rows, index| {
            let random = &mut users.random(index);
            let name = format!("{} {}", pick(random, GIVEN_NAMES), pick(random, FAMILY_NAMES));
            let email = format!("user{}@example.com", users.first + index + 1);
            let joined = Moment(
                START + Duration::seconds(random.i64(0..Duration::days(180).whole_seconds())),
            );
            let role = if index % GROUP == 0 { "support" } else { "viewer" };
            let hash = password_hash.unwrap_or(NULL);
            rows.add(&[
                &users.id(index),
                &name,
                &fold::for_finding(&name),
                &email,
                &email,
                &joined,
                &hash,
                &role,
                &joined,
            ]);
        })
        .await
}
