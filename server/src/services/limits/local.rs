use std::{
    collections::HashMap,
    net::IpAddr,
    time::{Duration, Instant},
};

use model::UserId;
use parking_lot::Mutex;
use serde::{Deserialize, Serialize};

use crate::{Actor, Client, Db, Error, Result};

/// A node tells the others each time that a caller has spent this many, so most callers cost no traffic.
const REPORTED_EVERY: u32 = 10;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Pace {
    Search,
    Sending,
    Api,
    Typing,
}

/// People are counted one by one, so an office behind one address is not slowed.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum Caller {
    User(UserId),
    Network(IpAddr),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Allowance(Pace, Caller);

/// A node's own count, which it has only while rate limits are on.
pub(crate) struct Limits {
    pub local: LocalLimits,
    report: Box<dyn Fn(Allowance) + Send + Sync>,
}

/// Unlike an ordinary token bucket, an allowance can be overdrawn by what other nodes have let through.
#[derive(Default)]
pub(crate) struct LocalLimits(Mutex<HashMap<Allowance, Spending>>);

struct Spending {
    /// When everything that has been spent will have been earned back.
    rested_at: Instant,
    spent_here: u32,
}

impl Pace {
    /// The burst, and how long it takes to earn one more.
    fn terms(self) -> (u32, Duration) {
        let (burst, milliseconds) = match self {
            Self::Search => (60, 1000),
            Self::Sending => (120, 200),
            Self::Api => (600, 20),
            Self::Typing => (10, 1000),
        };
        (burst, Duration::from_millis(milliseconds))
    }
}

impl Limits {
    /// `report` tells the other nodes of what has been spent here.
    pub fn reporting_to(report: impl Fn(Allowance) + Send + Sync + 'static) -> Self {
        Self { local: LocalLimits::default(), report: Box::new(report) }
    }
}

impl LocalLimits {
    /// Counts what another node has reported.
    pub fn hear(&self, allowance: Allowance) {
        self.change(allowance, Instant::now(), |spending| {
            spending.rested_at += allowance.0.terms().1 * REPORTED_EVERY
        });
    }

    /// Forgets callers who have been quiet.
    pub fn tidy(&self) {
        let (mut all, now) = (self.0.lock(), Instant::now());
        all.retain(|_, spending| spending.rested_at > now);
        all.shrink_to_fit();
    }

    /// Says whether it is time to report, or else how long to wait.
    fn spend(&self, allowance: Allowance, now: Instant) -> Result<bool, Duration> {
        let (burst, step) = allowance.0.terms();
        self.change(allowance, now, |spending| {
            let wait = (spending.rested_at - now).saturating_sub(step * (burst - 1));
            if !wait.is_zero() {
                return Err(wait);
            }
            spending.rested_at += step;
            spending.spent_here = (spending.spent_here + 1) % REPORTED_EVERY;
            Ok(spending.spent_here == 0)
        })
    }

    fn change<T>(
        &self,
        allowance: Allowance,
        now: Instant,
        change: impl FnOnce(&mut Spending) -> T,
    ) -> T {
        let mut all = self.0.lock();
        let spending = all.entry(allowance).or_insert(Spending { rested_at: now, spent_here: 0 });
        spending.rested_at = spending.rested_at.max(now);
        change(spending)
    }
}

impl Db {
    /// `None` if rate limits are off.
    pub(crate) fn limits(&self) -> Option<&Limits> {
        self.optional_part()
    }

    pub(crate) fn keep_pace(&self, pace: Pace, user: UserId) -> Result {
        self.spend_locally(Allowance(pace, Caller::User(user)))
    }

    fn spend_locally(&self, allowance: Allowance) -> Result {
        let Some(limits) = self.limits() else { return Ok(()) };
        if limits
            .local
            .spend(allowance, Instant::now())
            .map_err(|wait| Error::too_fast(wait.as_secs_f64()))?
        {
            (limits.report)(allowance);
        }
        Ok(())
    }
}

/// Counts one request to the API.
pub fn admit_to_api(db: &Db, actor: &Actor, client: &Client) -> Result {
    db.spend_locally(Allowance(
        Pace::Api,
        actor.user().map_or(Caller::Network(client.network()), |user| Caller::User(user.id)),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SEARCHES: Allowance = Allowance(Pace::Search, Caller::User(UserId(uuid::Uuid::nil())));

    #[test]
    fn a_burst_is_followed_by_a_steady_pace() {
        let (limits, now) = (LocalLimits::default(), Instant::now());
        let admitted = |seconds| {
            (0..100)
                .filter(|_| limits.spend(SEARCHES, now + Duration::from_secs(seconds)).is_ok())
                .count()
        };
        assert_eq!([admitted(0), admitted(5), admitted(3600)], [60, 5, 60]);
    }

    #[test]
    fn what_other_nodes_let_through_is_owed() {
        let limits = LocalLimits::default();
        (0..100).for_each(|_| limits.hear(SEARCHES));
        assert!(limits.spend(SEARCHES, Instant::now() + Duration::from_secs(600)).is_err());
    }
}
