use std::{net::IpAddr, str::FromStr};

const MOST_NAMES: usize = 20;

/// The names that a certificate is for, in lower-case ASCII. The first is the site's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names(Vec<String>);

impl Names {
    pub fn first(&self) -> &str {
        &self.0[0]
    }

    pub fn all(&self) -> &[String] {
        &self.0
    }
}

impl FromStr for Names {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let mut names = Vec::new();
        for typed in list.split([',', ' ']).filter(|name| !name.is_empty()) {
            let name = name(typed).ok_or_else(|| {
                format!("expected a name such as shop.example.com, not “{typed}”")
            })?;
            if !names.contains(&name) {
                names.push(name);
            }
        }
        match names.len() {
            1..=MOST_NAMES => Ok(Self(names)),
            _ => Err(format!("expected 1 to {MOST_NAMES} names, with commas between")),
        }
    }
}

/// People paste it from the address bar.
fn name(typed: &str) -> Option<String> {
    let typed = typed.to_lowercase();
    let bare = ["https://", "http://"].iter().find_map(|scheme| typed.strip_prefix(scheme));
    let name =
        idna::domain_to_ascii_strict(bare.unwrap_or(&typed).trim_end_matches(['/', '.'])).ok()?;
    name.parse::<IpAddr>().is_err().then_some(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_read_as_people_type_it() {
        let names: Names =
            "HTTPS://Shop.Example.com/, bücher.example. shop.example.com".parse().unwrap();
        assert_eq!(names.all(), ["shop.example.com", "xn--bcher-kva.example"]);
        for wrong in [
            ",",
            "*.example.com",
            "192.0.2.1",
            "example.com:8443",
            "example.com/shop",
            "a..b",
            "https://",
        ] {
            assert!(wrong.parse::<Names>().is_err(), "{wrong}");
        }
    }
}
