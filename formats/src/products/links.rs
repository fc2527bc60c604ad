//! The pictures that a file links to.

use super::heading::Heading;
use crate::sheet::Row;

const PICTURES: &str = "image images imageurl img picture pictures photo photos thumbnail media assets bild bilder \
    imagen imagenes immagine immagini afbeelding afbeeldingen imagem imagens obrazki obraz zdjecie zdjecia foto fotos \
    изображения изображение зображення фото gorseller resim 画像 图片 εικονες imagini kepek";
const ALT_TEXTS: &str = "alt label description";
/// Pictures of something else than the product.
const NOT_THE_PRODUCTS: &str = "manufacturer brand category logo swatch";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub url: String,
    pub alt: String,
    /// Whether it is the variant's, on a row that is its product's too.
    pub is_variants: bool,
}

#[derive(Default)]
pub struct LinkColumns(Vec<LinkColumn>);

struct LinkColumn {
    column: usize,
    /// Any that say what its pictures show.
    alt: Option<usize>,
    is_variants: bool,
}

impl LinkColumns {
    pub fn find(headings: &[Heading], spare: impl Fn(usize) -> bool) -> Self {
        let is_about_pictures = |heading: &Heading| {
            let is_word = |word: &String| {
                let word = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
                super::heading::is_among(word, PICTURES)
            };
            heading.words.iter().any(is_word) && !heading.has_any(NOT_THE_PRODUCTS)
        };
        let (mut found, mut undescribed) = (Vec::<LinkColumn>::new(), 0);
        for (column, heading) in headings.iter().enumerate() {
            if !spare(column) || !is_about_pictures(heading) {
                continue;
            }
            if heading.has_any(ALT_TEXTS) {
                found[undescribed..].iter_mut().for_each(|own| own.alt = Some(column));
                undescribed = found.len();
            } else {
                found.push(LinkColumn { column, alt: None, is_variants: heading.is_variants() });
            }
        }
        // A smaller copy of the first picture would stand before it.
        found.sort_by_key(|own| headings[own.column].has_any("thumbnail small additional"));
        Self(found)
    }

    pub fn read(&self, row: &Row) -> Vec<Link> {
        let mut links = Vec::new();
        for &LinkColumn { column, alt, is_variants } in &self.0 {
            let urls = urls(row.text(column));
            let alt = alt.map_or("", |column| row.text(column));
            let alts = if urls.len() == 1 { vec![alt] } else { alt.split(',').collect() };
            let alts = if alts.len() == urls.len() { alts } else { vec![""; urls.len()] };
            links.extend(urls.into_iter().zip(alts).map(|(url, alt)| Link {
                url: url.to_owned(),
                alt: alt.trim().to_owned(),
                is_variants,
            }));
        }
        links
    }
}

/// A URL may hold a comma, a space or another URL, so one ends only where a separator stands before the next.
fn urls(cell: &str) -> Vec<&str> {
    let is_separator = |letter: char| letter.is_whitespace() || ",;|".contains(letter);
    let lower = cell.to_ascii_lowercase();
    let starts: Vec<_> = lower
        .match_indices("http")
        .map(|(at, _)| at)
        .filter(|&at| lower[at..].starts_with("http://") || lower[at..].starts_with("https://"))
        .filter(|&at| at == 0 || cell[..at].ends_with(is_separator))
        .collect();
    let ends = starts.iter().copied().skip(1).chain([cell.len()]);
    starts
        .iter()
        .zip(ends)
        .map(|(&start, end)| cell[start..end].trim_end_matches(is_separator))
        .collect()
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_list_is_split_whatever_its_separator(
            wanted in prop::collection::vec("(https?|HTTP)://a/(w_1,h_2/|é é|\\?u=http://b/)?c", 0..4),
            separator in "[,;|\n ] ?",
        ) {
            let cell = wanted.join(&separator);
            prop_assert_eq!(urls(&cell), wanted);
        }
    }
}
