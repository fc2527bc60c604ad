//! What a folder's name means for the URL.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Segment {
    Static(String),
    Param(Param),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Param {
    pub name: String,
    pub arity: Arity,
    /// The `uuid` of `[id=uuid]`.
    pub matcher: Option<String>,
    pub prefix: String,
    pub suffix: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    One,
    Optional,
    Rest,
}

impl Segment {
    /// Reads a folder's name. A `(group)` adds nothing to the URL, and gives `None`.
    pub fn parse(name: &str) -> Result<Option<Self>, &'static str> {
        if name.starts_with('(') && name.ends_with(')') {
            return Ok(None);
        }
        let (Some(open), Some(close)) = (name.find('['), name.rfind(']')) else {
            if name.contains(['[', ']']) {
                return Err("a bracket is not closed");
            }
            return Ok(Some(Self::Static(name.to_owned())));
        };
        let inside = name.get(open + 1..close).ok_or("a bracket is not closed")?;
        let (prefix, suffix) = (&name[..open], &name[close + 1..]);
        let optional = inside.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let (arity, inside) = match (optional, inside.strip_prefix("...")) {
            (Some(inside), _) => (Arity::Optional, inside),
            (_, Some(inside)) => (Arity::Rest, inside),
            _ => (Arity::One, inside),
        };
        let (name, matcher) = match inside.split_once('=') {
            Some((name, matcher)) => (name, Some(matcher)),
            None => (inside, None),
        };
        if !is_identifier(name) || !matcher.is_none_or(is_identifier) {
            return Err(
                "a folder holds one param, written [name], [name=type], [[name]] or [...name]",
            );
        }
        if arity == Arity::Optional && !(prefix.is_empty() && suffix.is_empty()) {
            return Err("an optional param must be the folder's whole name");
        }
        Ok(Some(Self::Param(Param {
            name: name.to_owned(),
            arity,
            matcher: matcher.map(str::to_owned),
            prefix: prefix.to_owned(),
            suffix: suffix.to_owned(),
        })))
    }

    pub fn param(&self) -> Option<&Param> {
        match self {
            Self::Param(param) => Some(param),
            Self::Static(_) => None,
        }
    }
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_name_with_a_bracket_is_a_param_or_an_error(name in r"[\[\]().=aé-]{0,9}") {
            if let Ok(Some(Segment::Static(text))) = Segment::parse(&name) {
                prop_assert!(!text.contains(['[', ']']));
            }
        }

        #[test]
        fn a_param_keeps_its_parts(prefix in "[a-z-]{0,4}", name in "[a-z]{1,6}", suffix in "[a-z.]{0,4}") {
            let parsed = Segment::parse(&format!("{prefix}[{name}=uuid]{suffix}"));
            let expected = Param { name, arity: Arity::One, matcher: Some("uuid".into()), prefix, suffix };
            prop_assert_eq!(parsed, Ok(Some(Segment::Param(expected))));
        }
    }
}
