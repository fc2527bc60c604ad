//! The company's own site: its home page, its footer, and further pages.

use locale::{mark, t};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::{
    FieldErrors, Invalid,
    accounts::Email,
    catalogue::{Category, PriceVisibility, ProductNumber, StockVisibility},
    text,
};

const MOST_FEATURED: usize = 24;

/// What customers see and can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Policy {
    pub prices: PriceVisibility,
    pub stock: StockVisibility,
    pub has_quote_list: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct PolicyForm {
    pub prices: String,
    pub stock: String,
    pub has_quote_list: String,
}

impl PolicyForm {
    pub fn parse(&self) -> Result<Policy, FieldErrors> {
        let mut errors = FieldErrors::default();
        let prices = errors.check("prices", self.prices.parse());
        let stock = errors.check("stock", self.stock.parse());
        let has_quote_list = !self.has_quote_list.is_empty();
        errors.finish(|| Some(Policy { prices: prices?, stock: stock?, has_quote_list }))
    }
}

/// Each is blank until it is set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct ContactDetails {
    pub address: String,
    pub phone: String,
    pub email: String,
    pub opening_hours: String,
}

impl ContactDetails {
    pub fn parse(&self) -> Result<Self, FieldErrors> {
        let mut errors = FieldErrors::default();
        let address = errors.check("address", text::paragraphs(&self.address, 500));
        let phone = errors.check("phone", text::line(&self.phone, 60));
        let email = errors.check("email", text::optional::<Email>(&self.email));
        let hours = errors.check("opening_hours", text::line(&self.opening_hours, 200));
        errors.finish(|| {
            let email = email?.map(|email| email.to_string()).unwrap_or_default();
            Some(Self { address: address?, phone: phone?, email, opening_hours: hours? })
        })
    }

    /// What a `tel:` link dials. `None` if the text holds more than one number's digits and marks.
    pub fn dialled(&self) -> Option<String> {
        let is_international = self.phone.starts_with('+');
        let phone = self.phone.replace("(0)", if is_international { "" } else { "0" });
        let rest = phone.strip_prefix('+').unwrap_or(&phone);
        let digits = rest.replace([' ', '-', '–', '.', '/', '(', ')'], "");
        ((3..=15).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| if is_international { format!("+{digits}") } else { digits })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct HomeForm {
    pub headline: String,
    pub introduction: String,
    /// Paths.
    pub categories: Vec<String>,
    /// Numbers, one to a line.
    pub products: String,
}

pub struct Home {
    pub headline: String,
    pub introduction: String,
    pub categories: Vec<Category>,
    /// A line may be one number, or several with commas between.
    pub products: Vec<String>,
}

impl HomeForm {
    pub fn parse(&self) -> Result<Home, FieldErrors> {
        let mut errors = FieldErrors::default();
        let headline = errors.check("headline", text::line(&self.headline, 120));
        let introduction = errors.check("introduction", text::line(&self.introduction, 400));
        let categories = self.categories.iter().map(|path| path.parse()).collect();
        let categories =
            errors.check("categories", Self::at_most(self.categories.len()).and(categories));
        let lines = text::paragraphs(&self.products, MOST_FEATURED * (ProductNumber::LONGEST + 2));
        let products = errors.check("products", lines).map(|lines| {
            lines
                .lines()
                .map(text::trim)
                .filter(|line| !line.is_empty())
                .map(str::to_owned)
                .collect()
        });
        errors.finish(|| {
            Some(Home {
                headline: headline?,
                introduction: introduction?,
                categories: categories?,
                products: products?,
            })
        })
    }

    /// For how many categories, or products, the home page has room.
    pub fn at_most(count: usize) -> Result<(), Invalid> {
        let refusal = || Invalid::new(t!("Choose up to {most}.", most = MOST_FEATURED));
        (count <= MOST_FEATURED).then_some(()).ok_or_else(refusal)
    }
}

/// The home page's picture.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Banner {
    /// New for each upload, so that its files can be cached for good.
    pub id: Uuid,
    /// There is a file for each, the narrowest first.
    pub widths: Vec<i32>,
}

/// A page's place in the footer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PageLink {
    pub slug: String,
    pub title: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct PageForm {
    pub title: String,
    /// The end of its address. Left blank, it is made from the title.
    pub slug: String,
    /// Markdown.
    pub body: String,
}

impl PageForm {
    pub fn parse(&self) -> Result<Self, FieldErrors> {
        let mut errors = FieldErrors::default();
        let title = text::line(&self.title, 100)
            .and_then(|title| text::required(title, mark!("Enter a title.")));
        let title = errors.check("title", title);
        let slug = text::line(&self.slug, 100).and_then(|typed| match (&*typed, &title) {
            ("", None) => Ok(typed),
            ("", Some(source)) => slug_of(source),
            _ => slug_of(typed.rsplit("/pages/").next().unwrap_or_default()),
        });
        let slug = errors.check("slug", slug);
        let body = errors.check("body", text::document(&self.body, 200_000));
        errors.finish(|| Some(Self { title: title?, slug: slug?, body: body? }))
    }
}

fn slug_of(text: &str) -> Result<String, Invalid> {
    let lower = text.to_lowercase().replace(['\'', '’'], "");
    let words =
        lower.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    text::required(
        Vec::from_iter(words).join("-"),
        mark!("Enter an address with letters or digits."),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_phone_number_is_a_link_only_if_it_is_one_number() {
        for (phone, dialled) in [
            ("+44 (0)20 7946-0000", Some("+442079460000")),
            ("(030) 12 34 / 56", Some("030123456")),
            ("555 0100 ext. 4", None),
            ("020 7946 0000 / 020 7946 0001", None),
        ] {
            let details = ContactDetails { phone: phone.to_owned(), ..ContactDetails::default() };
            assert_eq!(details.dialled().as_deref(), dialled, "{phone}");
        }
    }

    #[test]
    fn an_address_is_made_of_words_and_dashes() {
        for (title, slug, made) in [
            ("Terms & Conditions", "", "terms-conditions"),
            ("Über uns", " ", "über-uns"),
            ("Privacy", "/pages/Your Data/", "your-data"),
        ] {
            let form = PageForm { title: title.into(), slug: slug.into(), ..PageForm::default() };
            assert_eq!(form.parse().unwrap().slug, made);
        }
    }
}
