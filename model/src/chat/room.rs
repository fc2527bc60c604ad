use locale::{mark, t};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{
    ConversationId, Invalid,
    accounts::Person,
    crockford,
    rules::named_enum,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 100 characters.
    RoomName,
    |typed| text::required(text::line(typed, 100)?, mark!("Enter a name."))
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
    pub fn from_random(bytes: [u8; 16]) -> Self {
        Self(crockford::grouped(&crockford::letters(&bytes), 4))
    }
}

fn read_key(typed: &str) -> Result<String, Invalid> {
    let letters = crockford::as_meant(typed.chars().take(100));
    (letters.len() == 16 && letters.chars().all(crockford::is_letter))
        .then(|| crockford::grouped(&letters, 4))
        .ok_or_else(|| Invalid::new(t!("A key looks like XXXX-XXXX-XXXX-XXXX.")))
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
