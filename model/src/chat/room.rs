use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    ConversationId, Invalid,
    accounts::Person,
    rules::named_enum,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 100 characters.
    RoomName,
    |typed| text::required(text::line(typed, 100)?, "Enter a name.")
);

checked_text!(
    /// Sixteen characters in four groups, as `7K2M-X9QD-4TRB-H0ZC`. It is read in any case, with or
    /// without its hyphens.
    JoinKey,
    read_key
);

named_enum!(
    /// What a member of a room may do.
    RoomRole, "role" {
        Reader = "reader": "Reader",
        Writer = "writer": "Writer",
        Admin = "admin": "Admin",
    }
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Room {
    pub name: String,
    pub public: bool,
    /// The caller's.
    pub role: RoomRole,
    /// Shown to its admins only.
    pub join_key: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PublicRoom {
    pub id: ConversationId,
    pub name: String,
    pub members: i64,
    pub joined: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Member {
    pub person: Person,
    pub role: RoomRole,
}

/// A new room needs a name. In a change, an absent field is left alone.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct RoomForm {
    pub name: Option<String>,
    /// Whether anyone may find and join it.
    pub public: Option<bool>,
}

impl JoinKey {
    /// Crockford's, which has no two characters that look alike.
    const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

    pub fn from_random(bytes: [u8; 16]) -> Self {
        Self(grouped(&bytes.map(|byte| Self::ALPHABET[usize::from(byte % 32)])))
    }
}

fn read_key(typed: &str) -> Result<String, Invalid> {
    let letters =
        typed.chars().filter(|letter| letter.is_alphanumeric()).take(17).map(|letter| match letter
            .to_ascii_uppercase()
        {
            'O' => b'0',
            'I' | 'L' => b'1',
            other => u8::try_from(other).unwrap_or_default(),
        });
    let letters: Vec<_> = letters.collect();
    let is_key =
        letters.len() == 16 && letters.iter().all(|letter| JoinKey::ALPHABET.contains(letter));
    is_key
        .then(|| grouped(&letters))
        .ok_or_else(|| Invalid::new("A key looks like XXXX-XXXX-XXXX-XXXX."))
}

fn grouped(letters: &[u8]) -> String {
    letters.chunks(4).map(String::from_utf8_lossy).collect::<Vec<_>>().join("-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_read_as_people_copy_it() {
        assert_eq!(
            " 7k2m x9qd–4trb-hOzl\n".parse::<JoinKey>().unwrap().as_str(),
            "7K2M-X9QD-4TRB-H0Z1"
        );
        assert!("7K2M-X9QD-4TRB-H0Z12".parse::<JoinKey>().is_err());
    }
}
