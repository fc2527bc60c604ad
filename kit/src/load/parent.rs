use std::{marker::PhantomData, sync::Arc};

use super::LoadEvent;
use crate::{Error, Result, task::Task};

/// The data of a layout above, chosen by its type. Loads run side by side until one awaits this.
pub struct Parent<T> {
    event: LoadEvent,
    depth: usize,
    data: PhantomData<fn() -> T>,
}

impl<T> Parent<T> {
    pub(crate) fn at(event: &LoadEvent, depth: usize) -> Self {
        Self { event: event.clone(), depth, data: PhantomData }
    }
}

impl<T: Send + Sync + 'static> IntoFuture for Parent<T> {
    type Output = Result<Arc<T>>;
    type IntoFuture = Task<Self::Output>;

    fn into_future(self) -> Self::IntoFuture {
        self.event.note(|uses| uses.layouts.push(self.depth));
        let layout = self.event.layouts[self.depth].clone();
        Box::pin(async move {
            let data = layout.await?.data;
            data.downcast()
                .map_err(|_| Error::unexpected("a layout's data is not of its load's type"))
        })
    }
}

/// A list of layouts as a type: the one at `DEPTH` loads `T`, and `Above` lists the others.
pub struct Layout<const DEPTH: usize, T, Above>(PhantomData<(T, Above)>);

/// Finds the layout that loads `T` at compile time. `Index` only keeps the two impls apart.
#[diagnostic::on_unimplemented(message = "no layout above this file loads `{T}`")]
pub trait Provides<T, Index> {
    const DEPTH: usize;
}

pub struct Here;
pub struct Further<Index>(PhantomData<Index>);

impl<const DEPTH: usize, T, Above> Provides<T, Here> for Layout<DEPTH, T, Above> {
    const DEPTH: usize = DEPTH;
}

impl<const DEPTH: usize, T, Other, Above, Index> Provides<T, Further<Index>>
    for Layout<DEPTH, Other, Above>
where
    Above: Provides<T, Index>,
{
    const DEPTH: usize = Above::DEPTH;
}
