use std::net::IpAddr;

use crate::{PlainToken, Result};

const LONGEST_USER_AGENT: usize = 512;

/// Where a request comes from.
#[derive(Clone, Debug)]
pub struct Client {
    pub address: IpAddr,
    user_agent: String,
    /// Names this browser. It counts for something only once someone has logged in with it.
    pub device: PlainToken,
}

impl Client {
    /// A browser with no device cookie is given a new name.
    pub fn new(address: IpAddr, user_agent: &str, device: Option<&str>) -> Result<Self> {
        let device = match device {
            Some(cookie) => cookie.into(),
            None => PlainToken::generate("")?,
        };
        Ok(Self {
            address,
            user_agent: user_agent.chars().take(LONGEST_USER_AGENT).collect(),
            device,
        })
    }

    /// What rate limits count by. One IPv6 subscriber has a whole /64 to pick addresses from.
    pub(crate) fn network(&self) -> IpAddr {
        match self.address.to_canonical() {
            IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
            address => address,
        }
    }

    /// Such as "Firefox on Linux".
    pub(crate) fn browser(&self) -> String {
        let known = woothee::parser::Parser::new()
            .parse(&self.user_agent)
            .filter(|agent| agent.os != "UNKNOWN");
        known.map_or_else(
            || "Unknown browser".to_owned(),
            |agent| format!("{} on {}", agent.name, agent.os),
        )
    }
}
