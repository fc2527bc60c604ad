//! The drawer of categories that every page has. The browser opens it, with or without the wasm.

use super::layout::Viewer;
use crate::prelude::*;

#[derive(Clone, PartialEq, Hash, Serialize, Deserialize)]
pub struct MenuEntry {
    link: Crumb,
    below: Vec<Crumb>,
}

#[cfg(not(target_arch = "wasm32"))]
impl MenuEntry {
    /// Every page carries them. A category's own page leads further down.
    const MOST_LINKS: usize = 100;

    /// The top level, and the one below it if there is room.
    pub fn all(sections: &[model::catalogue::Section]) -> Vec<Self> {
        let depth = |path| model::catalogue::Category::lineage(path).count();
        let deepest =
            if sections.iter().filter(|each| depth(&each.path) <= 2).count() <= Self::MOST_LINKS {
                2
            } else {
                1
            };
        let mut entries = Vec::<Self>::new();
        for section in
            sections.iter().filter(|each| depth(&each.path) <= deepest).take(Self::MOST_LINKS)
        {
            let link = Crumb {
                href: crate::links::category_href(&section.path),
                label: section.title.clone(),
            };
            match entries.last_mut().filter(|_| depth(&section.path) == 2) {
                Some(above) => above.below.push(link),
                None => entries.push(Self { link, below: Vec::new() }),
            }
        }
        entries
    }
}

#[component]
pub fn CategoryMenu(viewer: Data<Viewer>) -> impl IntoView {
    shared_part(&viewer.get_untracked().menu, move || menu(viewer))
}

fn menu(viewer: Data<Viewer>) -> impl IntoView {
    let (entries, drawer) =
        (Memo::new(move |_| viewer.get().menu.clone()), NodeRef::<leptos::html::Div>::new());
    let page = page();
    Effect::new(move |has_run: Option<()>| {
        page.url();
        has_run.and(drawer.get_untracked()).map(|drawer| drawer.hide_popover());
    });
    let link = |Crumb { href, label }| view! { <a href=href dir="auto">{label}</a> };
    let entry = move |entry: MenuEntry| {
        let below =
            entry.below.into_iter().map(|each| view! { <li>{link(each)}</li> }).collect_view();
        view! { <li>{link(entry.link)} {(!below.is_empty()).then(|| view! { <ul>{below}</ul> })}</li> }
    };
    move || {
        (!entries.read().is_empty()).then(|| view! {
            <button type="button" popovertarget="categories"><Icon shape=Shape::Menu />{t!("Categories")}</button>
            <div node_ref=drawer id="categories" class="drawer" popover="auto">
                <DrawerTop title=t!("Categories") of="categories" />
                <ul class="category-menu">{entries.get().into_iter().map(entry).collect_view()}</ul>
            </div>
        })
    }
}
