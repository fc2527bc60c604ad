//! The HTML of the parts that pages share, kept by what they were made from.

use std::{any::TypeId, hash::Hash, sync::LazyLock};

use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    prelude::*,
    tachys::{
        hydration::Cursor,
        view::{Position, PositionState},
    },
};

use super::{
    blanks,
    kept::{ByLength, Fingerprint, Kept},
};
use crate::Page;

const MOST_BYTES: u64 = 3 * 1024 * 1024;
const USUAL_COUNT: usize = 2000;

/// Each with where it leaves off, which decides whether a text after it needs a marker.
static KEPT: LazyLock<Kept<Position>> =
    LazyLock::new(|| Kept::with_weighter(USUAL_COUNT, MOST_BYTES, ByLength));

/// Stands for the view that `make` gives, and writes exactly its HTML.
pub struct Part<Making> {
    /// `None` if it must be made afresh.
    inputs: Option<Fingerprint>,
    owner: Option<Owner>,
    make: Making,
}

impl<Making: FnOnce() -> View + 'static, View> Part<Making> {
    pub fn new(inputs: impl Hash, make: Making) -> Self {
        let shows_form =
            use_context::<Page>().is_some_and(|page| page.posted_form.with_value(Option::is_some));
        // Each closure has a type of its own, which tells the places in the code apart.
        let inputs = (!shows_form).then(|| Fingerprint::of((TypeId::of::<Making>(), inputs)));
        Self { inputs, owner: Owner::current(), make }
    }

    fn view(self) -> View {
        match self.owner {
            Some(owner) => owner.with(self.make),
            None => (self.make)(),
        }
    }
}

impl<Making, View> RenderHtml for Part<Making>
where
    Making: FnOnce() -> View + Send + 'static,
    View: RenderHtml + 'static,
{
    type AsyncOutput = Self;
    type Owned = Self;

    const MIN_LENGTH: usize = 0;
    const EXISTS: bool = View::EXISTS;

    fn to_html_with_buf(
        mut self,
        page: &mut String,
        position: &mut Position,
        escapes: bool,
        marks_branches: bool,
        attributes: Vec<AnyAttribute>,
    ) {
        let inputs = self.inputs.take().filter(|_| attributes.is_empty());
        let key = inputs.map(|inputs| inputs.and((*position as u8, escapes, marks_branches)).key());
        if let Some((html, end)) = key.and_then(|key| KEPT.get(&key)) {
            page.push_str(&html);
            *position = end;
            return;
        }
        let start = page.len();
        let may_share = blanks::render_part(|| {
            self.view().to_html_with_buf(page, position, escapes, marks_branches, attributes);
        });
        if let Some(key) = key.filter(|_| may_share) {
            KEPT.insert(key, (page[start..].into(), *position));
        }
    }

    fn dry_resolve(&mut self) {}

    async fn resolve(self) -> Self {
        self
    }

    fn hydrate<const FROM_SERVER: bool>(
        self,
        cursor: &Cursor,
        position: &PositionState,
    ) -> Self::State {
        self.view().hydrate::<FROM_SERVER>(cursor, position)
    }

    fn into_owned(self) -> Self {
        self
    }
}

impl<Making: FnOnce() -> View + 'static, View: Render> Render for Part<Making> {
    type State = View::State;

    fn build(self) -> Self::State {
        self.view().build()
    }

    fn rebuild(self, state: &mut Self::State) {
        self.view().rebuild(state);
    }
}

impl<Making: FnOnce() -> View + 'static, View: AddAnyAttr> AddAnyAttr for Part<Making> {
    type Output<Added: Attribute> = View::Output<Added>;

    fn add_any_attr<Added: Attribute>(self, attribute: Added) -> Self::Output<Added> {
        self.view().add_any_attr(attribute)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;
    use crate::{Personal, reused};

    #[test]
    fn a_part_is_made_once_for_each_input_and_each_place_in_the_code() {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let bold = |text: &'static str| {
            let view = move || {
                MADE.fetch_add(1, Relaxed);
                view! { <b>{text}</b> }
            };
            reused(text, view).to_html()
        };
        let texts = ["a<", "b", "a<"];
        assert_eq!(texts.map(bold), texts.map(|text| view! { <b>{text}</b> }.to_html()));
        assert_eq!(MADE.load(Relaxed), 2);
        let elsewhere = reused("b", || view! { <i>"b"</i> });
        assert_eq!(elsewhere.to_html(), view! { <i>"b"</i> }.to_html());
    }

    #[test]
    fn kept_html_has_the_markers_that_part_it_from_its_neighbours() {
        let part = || reused((), || "b");
        for _ in 0..2 {
            assert_eq!((part(), "c").to_html(), ("b", "c").to_html());
            assert_eq!(("a", part(), "c").to_html(), ("a", "b", "c").to_html());
        }
    }

    #[test]
    fn a_part_that_shows_something_personal_is_not_kept() {
        let greeting = |name: &'static str| {
            let name = Personal::new(name);
            reused((), move || reused((), move || name.text())).to_html()
        };
        assert_eq!(["Ada", "Bo"].map(greeting), ["Ada", "Bo"]);
    }
}
