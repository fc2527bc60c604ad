//! Trade customers: organisations, their members, and the prices agreed with them.

use locale::{mark, t};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{
    FieldErrors, Invalid, OrganisationId, UserId,
    catalogue::{Category, Percentage, Price, loose},
    rules::named_enum,
    text::{self, checked_text},
};

/// How many organisations one product can be limited to.
const MOST_IN_A_LIMIT: usize = 1000;

checked_text!(
    /// 1 to 200 characters on one line.
    OrganisationName,
    |typed| text::required(text::line(typed, 200)?, mark!("Enter a name."))
);

named_enum!(
    /// What someone may do in an organisation. Each may do all that the one before may.
    OrganisationRole, "role" {
        Member = "member": "Member",
        Admin = "admin": "Admin",
        Owner = "owner": "Owner",
    }
);

named_enum!(
    /// A suspended member is treated as no member.
    MembershipStatus, "status" {
        Active = "active": "Active",
        Suspended = "suspended": "Suspended",
    }
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Organisation {
    pub id: OrganisationId,
    pub name: String,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct OrganisationForm {
    /// 1 to 200 characters, and no other organisation's.
    #[schema(required)]
    pub name: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct OrganisationMember {
    /// The user's.
    pub id: UserId,
    pub name: String,
    /// For staff only.
    pub email: Option<String>,
    pub role: OrganisationRole,
    pub status: MembershipStatus,
}

/// An absent field is left alone. A newcomer is an active member unless it says otherwise.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct MembershipForm {
    #[schema(value_type = Option<OrganisationRole>)]
    pub role: Option<String>,
    #[schema(value_type = Option<MembershipStatus>)]
    pub status: Option<String>,
}

/// One of the caller's organisations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct OwnMembership {
    pub organisation: Organisation,
    pub role: OrganisationRole,
    pub status: MembershipStatus,
    /// Whether its prices are the ones that they see.
    pub chosen: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct OrganisationInvitation {
    pub id: Uuid,
    pub organisation: Organisation,
    pub email: String,
    pub role: OrganisationRole,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct InvitationForm {
    #[schema(required)]
    pub email: String,
    /// `member` by default.
    #[schema(value_type = Option<OrganisationRole>)]
    pub role: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct AgreedPrice {
    pub number: String,
    pub name: String,
    pub price: Price,
    pub list_price: Option<Price>,
    pub currency: String,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct AgreedPriceForm {
    #[serde(deserialize_with = "loose::figure")]
    #[schema(required)]
    pub price: String,
}

/// Off the list prices of a category and of those below it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Discount {
    pub category: String,
    pub percent: String,
}

#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct DiscountForm {
    /// Such as `12.5`: from 0 to 99.99. With 0, the category is left out of a discount above it.
    #[serde(deserialize_with = "loose::figure")]
    #[schema(required)]
    pub percent: String,
}

impl MembershipForm {
    pub fn parse(
        &self,
    ) -> Result<(Option<OrganisationRole>, Option<MembershipStatus>), FieldErrors> {
        let mut errors = FieldErrors::default();
        let role = errors.check("role", self.role.as_deref().map(str::parse).transpose());
        let status = errors.check("status", self.status.as_deref().map(str::parse).transpose());
        errors.finish(|| role.zip(status))
    }
}

impl DiscountForm {
    pub fn parse(&self, category: &str) -> Result<(Category, Decimal), FieldErrors> {
        let mut errors = FieldErrors::default();
        let category = errors.check("category", category.parse());
        let is_none = matches!(
            text::trim(self.percent.trim_end_matches(['%', ' '])),
            "0" | "0.0" | "0.00" | "0,0" | "0,00"
        );
        let percent = Percentage::parse(&self.percent).ok().map(Percentage::figure);
        let percent = percent
            .filter(|percent| percent.is_sign_positive() && *percent < Decimal::ONE_HUNDRED)
            .or(is_none.then_some(Decimal::ZERO))
            .ok_or_else(|| {
                Invalid::new(t!("Enter a percentage such as 5 or 12.5, from 0 to 99.99."))
            });
        let percent = errors.check("percent", percent);
        errors.finish(|| category.zip(percent))
    }
}

/// A product's organisations as they are stored: in order, and each once.
pub fn limit_of(mut ids: Vec<OrganisationId>) -> Result<Vec<OrganisationId>, Invalid> {
    ids.sort_unstable();
    ids.dedup();
    if ids.len() > MOST_IN_A_LIMIT {
        return Err(Invalid::new(t!("A product can be limited to 1,000 organisations.")));
    }
    Ok(ids)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_discount_is_read_as_people_write_it() {
        let read = |typed: &str| {
            let parsed = DiscountForm { percent: typed.to_owned() }.parse("Tools");
            parsed.ok().map(|(_, percent)| percent.to_string())
        };
        for (typed, percent) in
            [("10", "10"), (" 12,5 %", "12.5"), ("0 %", "0"), ("0,00", "0"), ("99.99", "99.99")]
        {
            assert_eq!(read(typed).as_deref(), Some(percent));
        }
        for typed in ["", "-5", "100", "0.125", "ten"] {
            assert_eq!(read(typed), None, "{typed}");
        }
    }
}
