//! Why no certificate came, in words that say what to do.

use std::time::Duration;

use instant_acme::{Error, Problem};

use crate::ground::error::with_causes;

const FIRST_WAIT: Duration = Duration::from_secs(60);
const LONGEST_WAIT: Duration = Duration::from_secs(4 * 60 * 60);
const USUAL_RATE_LIMIT: Duration = Duration::from_secs(60 * 60);
const LONGEST_RATE_LIMIT: Duration = Duration::from_secs(7 * 24 * 60 * 60);

pub struct Failure {
    pub cause: String,
    /// What ACME calls it, or blank.
    kind: String,
    /// How long the authority asked us to stay away.
    pub retry_after: Option<Duration>,
}

impl Failure {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), kind: String::new(), retry_after: None }
    }

    pub fn is_rate_limit(&self) -> bool {
        self.kind == "rateLimited"
    }

    pub fn has_lost_account(&self) -> bool {
        self.kind == "accountDoesNotExist"
    }

    /// Four times as long after each, which keeps under Let's Encrypt's five failures an hour.
    pub fn wait(&self, earlier_failures: u32) -> Duration {
        let own =
            FIRST_WAIT.saturating_mul(4_u32.saturating_pow(earlier_failures)).min(LONGEST_WAIT);
        let asked = self.retry_after.or(self.is_rate_limit().then_some(USUAL_RATE_LIMIT));
        own.max(asked.unwrap_or_default().min(LONGEST_RATE_LIMIT))
    }
}

impl From<Problem> for Failure {
    fn from(problem: Problem) -> Self {
        let kind =
            problem.r#type.unwrap_or_default().rsplit(':').next().unwrap_or_default().to_owned();
        let detail = problem.detail.unwrap_or_else(|| kind.clone());
        // Some authorities call a failed lookup a failed connection.
        let is_dns =
            kind == "dns" || ["resolve", "no such host"].iter().any(|sign| detail.contains(sign));
        let advice = match &*kind {
            _ if is_dns => {
                "The name is not in DNS. Give it an A or AAAA record with this server's address."
            }
            "connection" => {
                "Port 80 is closed to the authority. Open it in every firewall, and check that the name's DNS records \
                 lead to this server."
            }
            "unauthorized" | "incorrectResponse" => {
                "Another server answered on port 80. Check that each of the name's DNS records, AAAA too, leads to this one."
            }
            "rateLimited" => {
                "The authority's rate limit has been reached. Showroom waits until it lifts."
            }
            "caa" => "A CAA record in DNS forbids this authority. Add the authority to it.",
            "rejectedIdentifier" => {
                "The authority does not issue for this name. Check SHOWROOM_DOMAIN."
            }
            _ => "The authority refused.",
        };
        Self { cause: format!("{advice} It said: {detail}"), kind, retry_after: None }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Api(problem) => problem.into(),
            Error::Timeout(_) => {
                Self::new("The authority took too long. Check that port 80 is open to it.")
            }
            other => Self::new(format!(
                "The authority could not be asked. Check this server's connection, SHOWROOM_ACME_DIRECTORY, and for a \
                 private authority SHOWROOM_CA_FILE. The cause: {}",
                with_causes(&other)
            )),
        }
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self::new(error.to_string())
    }
}

impl From<sqlx::Error> for Failure {
    fn from(error: sqlx::Error) -> Self {
        crate::Error::from(error).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure(kind: &str) -> Failure {
        let problem = serde_json::json!({"type": format!("urn:ietf:params:acme:error:{kind}"), "detail": "its words"});
        serde_json::from_value::<Problem>(problem).unwrap().into()
    }

    #[test]
    fn the_wait_grows_and_is_never_less_than_the_authority_asks() {
        let minutes = |failure: &Failure, earlier| failure.wait(earlier).as_secs() / 60;
        assert_eq!(
            [0, 1, 2, 3, 4, u32::MAX].map(|earlier| minutes(&failure("dns"), earlier)),
            [1, 4, 16, 64, 240, 240]
        );
        assert_eq!(minutes(&failure("rateLimited"), 0), 60);
        let asked =
            Failure { retry_after: Some(Duration::from_secs(36_000)), ..failure("rateLimited") };
        assert_eq!(minutes(&asked, 0), 600);
    }
}
