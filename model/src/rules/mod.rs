//! The words of the access rules. The rules themselves are in `server::rules`.

mod permission;
mod scope;
mod verdict;

pub use permission::{Permission, Permissions};
pub use scope::Scope;
pub use verdict::Verdict;

/// Declares an enum whose variants each have a stored name and a description. That is a message, with the noun as its context.
/// The name is a `tt`, because utoipa overlooks a `literal` and would describe the variant's own.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident, $noun:literal { $($variant:ident = $text:tt: $description:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize, utoipa::ToSchema)]
        pub enum $name {
            $(#[doc = $description] #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            pub fn description(self) -> &'static str {
                let english = match self {
                    $(Self::$variant => $description,)*
                };
                locale::translate_as($noun, english)
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Invalid;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                let known = Self::ALL.iter().find(|each| each.as_str().eq_ignore_ascii_case(text.trim()));
                known.copied().ok_or_else(|| {
                    let names: Vec<_> = Self::ALL.iter().map(|each| each.as_str()).collect();
                    $crate::Invalid::new(locale::t!("The {noun} must be one of: {names}.", noun = $noun, names = names.join(", ")))
                })
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(self.as_str())
            }
        }
    };
}
pub(crate) use named_enum;
