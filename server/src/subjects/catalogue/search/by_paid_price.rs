//! A page of a member's list that is filtered or sorted by their prices, from a window of candidates.

use rust_decimal::Decimal;

use super::{
    order::{Place, Span},
    query::{Hit, Query, Stretch},
    window::Windows,
};
use crate::{Db, Result};

/// With more candidates than this, a page's worth is soon come across by reading in order.
const FEW: usize = 1000;
/// Past this many entries of each index, it is quicker to price all that the words or the filter's own index leave.
const WIDEST_IF_NARROWED: usize = 2500;
/// Likewise the whole catalogue. It takes this many products of one price.
const WIDEST: usize = 20_000;

impl Query<'_> {
    /// `None` where no window helps. `stretch` is for a list with words.
    pub async fn by_paid_price(
        self,
        db: &Db,
        stretch: Option<&Stretch<'_>>,
        after: Option<&Place>,
        count: usize,
    ) -> Result<Option<Vec<Hit>>> {
        let Some(windows) = &self.conditions.narrowing.windows else { return Ok(None) };
        let filtered = self.conditions.price_span();
        let span = match self.order.prices_after(after) {
            None => filtered,
            Some(ahead) if ahead.is_unpriced() => ahead,
            // A card may go by a price of its own and pass the filter by a variant's, so that does not bound the order.
            Some(ahead) if self.conditions.passes_by_variants(stretch.is_some()) => ahead,
            Some(ahead) => ahead.within(filtered),
        };
        if self.order.is_by_paid_price() {
            return self.widening(db, windows, span, stretch, after, count).await;
        }
        match windows.whole(db, span, FEW).await? {
            Some(candidates) => self.among(db, stretch, after, candidates, count).await.map(Some),
            None => Ok(None),
        }
    }

    /// Tries wider windows until one holds a whole page.
    async fn widening(
        self,
        db: &Db,
        windows: &Windows,
        span: Span,
        stretch: Option<&Stretch<'_>>,
        after: Option<&Place>,
        count: usize,
    ) -> Result<Option<Vec<Hit>>> {
        let (filter, is_descending) = (self.conditions.filter, self.order.is_reversed());
        let is_narrowed = stretch.is_some()
            || filter.has_labels()
            || filter.category.is_some()
            || filter.variant_of.is_some();
        let mut size = 2 * count;
        while size <= if is_narrowed { WIDEST_IF_NARROWED } else { WIDEST } {
            let window = windows.first(db, span, is_descending, size).await?;
            let hits = self.among(db, stretch, after, window.candidates, count).await?;
            let Some(horizon) = window.horizon else { return Ok(Some(hits)) };
            let is_within =
                |price: Decimal| if is_descending { price >= horizon } else { price <= horizon };
            let sure =
                hits.iter().take_while(|hit| hit.sorted_by.parse().is_ok_and(is_within)).count();
            if sure == count {
                return Ok(Some(hits));
            }
            size *= (2 * count / sure.max(1)).min(16);
        }
        Ok(None)
    }
}
