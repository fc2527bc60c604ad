use std::{str::FromStr, sync::Arc};

use leptos::{either::Either, prelude::*};

use super::{Data, Page, Screen};
use crate::{PageError, load::Provides};

/// The view at `depth`, which is replaced whenever another layer takes that place.
pub fn outlet(page: Page, depth: usize) -> AnyView {
    let identity =
        Memo::new(move |_| page.screen.read().layers.get(depth).map(|layer| layer.data.clone()));
    IntoAny::into_any(afresh(move || {
        // Read, and not only tracked: a memo that has never run has no sources.
        identity.with(|_| ());
        let props = Props { page, screen: page.screen.get_untracked(), depth };
        untrack(|| (props.screen.layers.get(depth)?.code.view)(&props))
    }))
}

/// A view that gets new elements each time that it runs. Leptos would reuse those of a view of the same
/// type, and what was typed in them.
pub fn afresh<View>(view: impl Fn() -> View) -> impl FnMut() -> Either<View, View> {
    let mut is_left = false;
    move || {
        is_left = !is_left;
        if is_left { Either::Left(view()) } else { Either::Right(view()) }
    }
}

/// What generated code can hand to a view.
pub struct Props {
    page: Page,
    screen: Arc<Screen>,
    depth: usize,
}

impl Props {
    pub fn data<T: Send + Sync + 'static>(&self) -> Data<T> {
        Data::new(self.screen.layers[self.depth].data.clone())
    }

    pub fn parent<Layouts: Provides<T, Index>, T: Send + Sync + 'static, Index>(&self) -> Data<T> {
        Data::new(self.screen.layers[Layouts::DEPTH].data.clone())
    }

    pub fn param<T: FromStr>(&self, name: &str) -> Option<T> {
        self.screen.target.params.get(name)?.parse().ok()
    }

    pub fn children(&self) -> Children {
        let (page, depth) = (self.page, self.depth);
        Box::new(move || outlet(page, depth + 1))
    }

    pub fn error(&self) -> Option<PageError> {
        self.screen.error.clone()
    }
}
