//! What is stored with a product so that it can be found.

use model::catalogue::{Category, Product};
use sqlx::PgExecutor;

use super::terms::{self, IN_NUMBER, IN_TITLE, Kind};
use crate::Result;

/// Enough to sort by, and small enough for an index.
const NAME_KEY_LENGTH: usize = 48;

pub struct Indexed {
    pub name_key: String,
    /// With spaces between.
    pub terms: String,
    pub words: Vec<String>,
}

impl Indexed {
    pub fn of(product: &Product) -> Self {
        let category = product.category.as_deref().unwrap_or_default();
        let [brand, barcode] =
            [&product.brand, &product.barcode].map(|text| text.as_deref().unwrap_or_default());
        let [number, name, category, brand, details, barcode, tags] = [
            &*product.number,
            &product.name,
            category,
            brand,
            &product.details,
            barcode,
            &product.tags.join(" "),
        ]
        .map(terms::folded);
        let title =
            [&number, &name, &category, &brand].into_iter().flat_map(|text| terms::split(text));
        let mut all: Vec<_> = title.map(|(kind, term)| (term, false, kind)).collect();
        let rest = [&details, &barcode, &tags].into_iter().flat_map(|text| terms::split(text));
        all.extend(rest.map(|(kind, term)| (term, true, kind)));
        all.sort_unstable_by_key(|&(term, is_in_details, _)| (term, is_in_details));
        all.dedup_by_key(|(term, ..)| *term);

        let mut text = String::new();
        let mut add = |mark: Option<char>, term: &str| {
            text.extend((!text.is_empty()).then_some(' ').into_iter().chain(mark));
            text.push_str(term);
        };
        all.iter()
            .for_each(|&(term, is_in_details, _)| add((!is_in_details).then_some(IN_TITLE), term));
        for (_, digits) in terms::split(&number).filter(|(kind, _)| *kind == Kind::Digits) {
            (1..digits.len().saturating_sub(1))
                .for_each(|start| add(Some(IN_NUMBER), &digits[start..]));
        }
        let lineage = product.category.iter().flat_map(|path| Category::lineage(path));
        lineage.for_each(|path| add(None, &terms::of_category(path)));
        let words = all.iter().filter(|(.., kind)| *kind == Kind::Word);
        Self {
            name_key: name.chars().take(NAME_KEY_LENGTH).collect(),
            words: words.map(|(word, ..)| (*word).to_owned()).collect(),
            terms: text,
        }
    }

    /// Adds to the words that searches are widened with.
    pub async fn learn(executor: impl PgExecutor<'_>, words: &[String]) -> Result {
        let in_ascii: Vec<_> = words.iter().map(|word| terms::in_ascii(word)).collect();
        sqlx::query!(
            "insert into search_words select * from unnest($1::text[], $2::text[]) on conflict do nothing",
            words,
            &in_ascii,
        )
        .execute(executor)
        .await?;
        Ok(())
    }
}
