use std::net::{IpAddr, SocketAddr};

use axum::http::HeaderMap;
use ipnet::IpNet;

/// Who made a request. `X-Forwarded-For` is read from its end, and only for as long as a trusted
/// proxy wrote it: whatever lies before that is the client's own claim.
pub fn client_address(peer: IpAddr, headers: &HeaderMap, proxies: &[IpNet]) -> IpAddr {
    let lines = headers.get_all("x-forwarded-for").into_iter().rev();
    let mut hops = lines.flat_map(|line| line.as_bytes().rsplit(|&byte| byte == b',')).map(|hop| {
        let hop = std::str::from_utf8(hop).ok()?.trim();
        hop.parse().or_else(|_| hop.parse::<SocketAddr>().map(|with_port| with_port.ip())).ok()
    });
    let mut address = peer.to_canonical();
    while proxies.iter().any(|proxy| proxy.contains(&address))
        && let Some(Some(earlier)) = hops.next()
    {
        address = IpAddr::to_canonical(&earlier);
    }
    address
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forwarded_addresses_count_only_from_trusted_proxies() {
        let proxies = ["127.0.1.0/24".parse().unwrap()];
        for (peer, forwarded, expected) in [
            ("127.0.0.9", "192.0.2.1", "127.0.0.9"),
            ("127.0.1.1", "192.0.2.1", "192.0.2.1"),
            ("::ffff:127.0.1.1", "192.0.2.66, 192.0.2.1:5000 , 127.0.1.2", "192.0.2.1"),
            ("127.0.1.1", "é, [2001:db8::1]:443", "2001:db8::1"),
            ("127.0.1.1", "192.0.2.66, unknown", "127.0.1.1"),
        ] {
            let headers = HeaderMap::from_iter([(
                "x-forwarded-for".parse().unwrap(),
                forwarded.as_bytes().try_into().unwrap(),
            )]);
            assert_eq!(
                client_address(peer.parse().unwrap(), &headers, &proxies).to_string(),
                expected
            );
        }
    }
}
