//! What a node keeps of the public pages, and how it knows when that is out of date.

mod edition;
mod memo;

pub use edition::Edition;
use edition::Editions;
pub use memo::{Memo, Weight};
use model::{Paged, catalogue::Card};

use crate::{brand::Brand, catalogue::Exhibit};

#[derive(Default)]
pub(crate) struct Cache {
    pub editions: Editions,
    pub brand: Memo<Brand>,
    pub cards: Memo<Paged<Card>>,
    pub exhibits: Memo<Exhibit>,
    pub lists: Memo<Vec<String>>,
}
