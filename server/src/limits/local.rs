use std::{net::IpAddr, num::NonZeroU32};

use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter, clock::Clock};
use model::UserId;

use crate::{Actor, Client, Db, Error, Result};

#[derive(Clone, Copy)]
pub(crate) enum Pace {
    Search,
    Sending,
    Api,
    Typing,
}

/// People are counted one by one, so an office behind one address is not slowed.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Caller {
    User(UserId),
    Network(IpAddr),
}

/// In the order of [`Pace`].
pub(crate) struct LocalLimits([DefaultKeyedRateLimiter<Caller>; 4]);

impl LocalLimits {
    pub fn new() -> Self {
        let limiter = |(burst, per_second)| {
            let count = |count| NonZeroU32::new(count).unwrap_or(NonZeroU32::MIN);
            RateLimiter::keyed(Quota::per_second(count(per_second)).allow_burst(count(burst)))
        };
        Self([(60, 1), (120, 5), (600, 50), (10, 1)].map(limiter))
    }

    /// Forgets callers who have been quiet.
    pub fn tidy(&self) {
        for limiter in &self.0 {
            limiter.retain_recent();
            limiter.shrink_to_fit();
        }
    }
}

impl Db {
    pub(crate) fn keep_pace(&self, pace: Pace, user: UserId) -> Result {
        self.check_pace(pace, &Caller::User(user))
    }

    fn check_pace(&self, pace: Pace, caller: &Caller) -> Result {
        let Some(limits) = &self.limits else { return Ok(()) };
        let limiter = &limits.0[pace as usize];
        limiter.check_key(caller).map_err(|refusal| {
            Error::too_fast(refusal.wait_time_from(limiter.clock().now()).as_secs_f64())
        })
    }
}

/// Counts one request to the API.
pub fn admit_to_api(db: &Db, actor: &Actor, client: &Client) -> Result {
    db.check_pace(
        Pace::Api,
        &actor.user().map_or(Caller::Network(client.network()), |user| Caller::User(user.id)),
    )
}
