use std::{fmt, str::FromStr};

use locale::t;

use crate::{Invalid, text};

/// Shopify's limits, which are the widest among the shops.
const MOST_TAGS: usize = 250;
const LONGEST_TAG: usize = 255;
/// So that they fit a workbook's cell.
const LONGEST_IN_ALL: usize = 16_000;

/// Written with commas or line breaks between, so a tag holds neither. None is there twice, in any case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tags(Vec<String>);

impl Tags {
    pub fn to_vec(&self) -> Vec<String> {
        self.0.clone()
    }
}

impl FromStr for Tags {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let (mut tags, mut keys) = (Vec::new(), Vec::new());
        for tag in typed.split([',', '،', '\n']) {
            let tag = text::line(tag, LONGEST_TAG)?;
            let key = tag.to_lowercase();
            if tag.is_empty() || keys.contains(&key) {
                continue;
            }
            if tags.len() == MOST_TAGS {
                return Err(Invalid::new(t!("A product can have {most} tags.", most = MOST_TAGS)));
            }
            tags.push(tag);
            keys.push(key);
        }
        text::check(&tags.join(", "), LONGEST_IN_ALL, |_| false)?;
        Ok(Self(tags))
    }
}

impl fmt::Display for Tags {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn blanks_and_repeats_are_dropped() {
        let tags: Tags = " new,Hand  made,, NEW\r\nsale,".parse().unwrap();
        assert_eq!(tags.to_vec(), ["new", "Hand made", "sale"]);
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn written_tags_are_read_back(typed in "[aAé ,\n\u{200b}]{0,16}") {
            let tags: Tags = typed.parse().unwrap();
            prop_assert_eq!(tags.to_string().parse(), Ok(tags));
        }
    }
}
