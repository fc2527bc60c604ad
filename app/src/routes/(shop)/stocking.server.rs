//! Fills a [`Shelf`] with what a URL asks for.

use std::sync::Arc;

use catalogue::Results;
use model::{
    Paged,
    catalogue::{ATTRIBUTE_PREFIX, Category, Disclosure, Facets, FilterForm, Loosened, Section},
};

use super::shelf::Shelf;
use crate::{metadata::title_of, prelude::*};

const PAGE: model::Limit = model::Limit::of(48);

/// What a list's URL asks, without blanks and without what this person is not shown.
pub struct Asked {
    pub search: String,
    pub filter: FilterForm,
    pub after: Option<String>,
    path: Href,
    told: Disclosure,
}

impl Asked {
    /// For the catalogue's pages, which have no search.
    pub async fn of_catalogue(event: &Event) -> Result<Self> {
        let asked = Self::of_search(event).await?;
        let filter = FilterForm { variant_of: String::new(), ..asked.filter };
        Ok(Self { search: String::new(), filter, path: href!("/products-display"), ..asked })
    }

    pub async fn of_search(event: &Event) -> Result<Self> {
        let told = catalogue::disclosure(event.local()?, event.local()?).await?;
        let filter = event.parse_query::<FilterForm>()?.with_choices(event.parse_query()?);
        let mut filter = told.trim(FilterForm { status: String::new(), ..filter });
        if let Ok(is_wanted) = filter.parse_in_stock() {
            filter.in_stock = if is_wanted { "true" } else { "" }.to_owned();
        }
        let (search, after) = (event.query("q").unwrap_or_default(), event.query("after"));
        Ok(Self {
            search,
            filter,
            after: after.filter(|after| !after.is_empty()),
            path: href!("/inventory_search"),
            told,
        })
    }

    pub fn pairs(&self) -> Vec<(String, String)> {
        let FilterForm {
            category,
            variant_of,
            min_price,
            max_price,
            in_stock,
            sort,
            brands,
            attributes,
            ..
        } = &self.filter;
        let single = [
            ("q", &self.search),
            ("category", category),
            ("variant_of", variant_of),
            ("min_price", min_price),
            ("max_price", max_price),
            ("in_stock", in_stock),
            ("sort", sort),
        ];
        let named = single.into_iter().chain(brands.iter().map(|brand| ("brand", brand)));
        let attributes =
            attributes.iter().map(|(name, value)| (format!("{ATTRIBUTE_PREFIX}{name}"), value));
        let all = named.map(|(name, value)| (name.to_owned(), value)).chain(attributes);
        all.filter(|(_, value)| !model::trim(value).is_empty())
            .map(|(name, value)| (name, value.clone()))
            .collect()
    }

    pub async fn stock(&self, db: &Db, actor: &Actor) -> Result<(Shelf, Arc<Results>)> {
        let (search, filter, after) =
            (self.search.clone(), self.filter.clone(), self.after.clone());
        let (results, fault) = match catalogue::results(
            db,
            actor,
            catalogue::Listing { search, filter, after, limit: PAGE },
        )
        .await
        {
            Err(server::Error::Invalid(faults))
                if faults.get("min_price").or(faults.get("max_price")).is_some() =>
            {
                (nothing(), Some(faults.into_iter().map(|(_, cause)| cause + " ").collect()))
            }
            found => (found?, None),
        };
        let sections = catalogue::sections::all(db, actor).await?;
        Ok((Shelf { fault, ..self.shelf(&results, &sections) }, results))
    }

    pub fn empty_shelf(&self) -> Shelf {
        self.shelf(&nothing(), &[])
    }

    fn shelf(&self, Results { page, facets, .. }: &Results, sections: &[Section]) -> Shelf {
        let asked = self.pairs();
        let prices = facets.prices.iter().map(|range| {
            let ends = [
                ("min_price", range.min_price.as_deref()),
                ("max_price", range.max_price.as_deref()),
            ];
            (
                Crumb { href: self.link(&asked, &ends), label: range.label.clone() },
                range.count.to_string(),
            )
        });
        Shelf {
            products: page.clone(),
            total: facets.total,
            categories: self.categories(&asked, facets, sections),
            prices: self.told.prices.then(|| prices.collect()),
            facets: facets.filters.clone(),
            applied: self.applied(&asked, facets, sections),
            fault: None,
            asked,
        }
    }

    /// In the company's order. Where counting stopped early, a plain list also has those that it did not reach.
    fn categories(
        &self,
        asked: &[(String, String)],
        facets: &Facets,
        sections: &[Section],
    ) -> Vec<(Crumb, String)> {
        let mut counts = Vec::from_iter(
            facets.categories.iter().map(|choice| (&*choice.value, choice.count.to_string())),
        );
        if facets.total.capped && self.search.is_empty() {
            let below = sections
                .iter()
                .map(|section| &*section.path)
                .filter(|path| Category::split(path).0 == self.filter.category);
            let unreached =
                below.filter(|path| facets.categories.iter().all(|choice| choice.value != *path));
            counts.extend(unreached.map(|path| (path, String::new())));
        }
        counts.sort_by_cached_key(|(path, _)| {
            sections.iter().position(|section| section.path == *path).unwrap_or(usize::MAX)
        });
        let link = |path| Crumb {
            href: self.link(asked, &[("category", Some(path))]),
            label: title_of(path, sections).to_owned(),
        };
        counts.into_iter().map(|(path, count)| (link(path), count)).collect()
    }

    fn applied(
        &self,
        asked: &[(String, String)],
        facets: &Facets,
        sections: &[Section],
    ) -> Vec<Crumb> {
        let is_search = self.path == href!("/inventory_search");
        let chip = |pair: &(String, String)| {
            let (name, value) = pair;
            let label = match &**name {
                "category" if is_search => title_of(value, sections).to_owned(),
                "variant_of" => t!("Variants of no. {number}", number = value),
                "min_price" => t!("From {price}", price = value),
                "max_price" => t!("Up to {price}", price = value),
                "in_stock" => t!("In stock").to_owned(),
                "brand" => value.clone(),
                name => {
                    let own = name.strip_prefix(ATTRIBUTE_PREFIX)?;
                    let facet = facets.filters.iter().find(|facet| facet.parameter == name);
                    format!("{}: {value}", facet.map_or(own, |facet| &facet.name))
                }
            };
            Some(Crumb {
                href: self.link(
                    &Vec::from_iter(asked.iter().filter(|other| *other != pair).cloned()),
                    &[],
                ),
                label,
            })
        };
        asked.iter().filter_map(chip).collect()
    }

    /// The list's first page, with some parameters changed or taken out.
    fn link(&self, asked: &[(String, String)], changes: &[(&str, Option<&str>)]) -> String {
        let kept =
            asked.iter().filter(|(name, _)| changes.iter().all(|(changed, _)| changed != name));
        let pairs =
            kept.map(|(name, value)| (&**name, Some(&**value))).chain(changes.iter().copied());
        pairs.fold(self.path.clone(), |href, (name, value)| href.query_if(name, value)).into()
    }
}

fn nothing() -> Arc<Results> {
    let page = Arc::new(Paged { items: Vec::new(), next: None });
    Arc::new(Results {
        page,
        facets: Facets::default(),
        loosened: Loosened::default(),
        is_missed: false,
    })
}
