//! How much of prices and stock a company tells.

use locale::t;
use serde::{Deserialize, Serialize};

use super::{Card, Filter, FilterForm, Product, SortKey, Stock};
use crate::{FieldErrors, rules::named_enum};

named_enum!(
    /// Which customers see prices.
    PriceVisibility, "choice" {
        Always = "always": "Everyone",
        SignedIn = "signed_in": "Only those who are logged in",
        Never = "never": "Nobody",
    }
);

named_enum!(
    /// What customers see of the stock.
    StockVisibility, "choice" {
        Count = "count": "The count",
        Availability = "availability": "Only whether there is any",
        Nothing = "nothing": "Nothing",
    }
);

/// What one person is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Disclosure {
    pub prices: bool,
    pub stock: StockVisibility,
}

impl Disclosure {
    pub const FULL: Self = Self { prices: true, stock: StockVisibility::Count };

    pub fn tells_availability(self) -> bool {
        self.stock != StockVisibility::Nothing
    }

    pub fn product(self, mut product: Product) -> Product {
        if !self.prices {
            (product.price, product.sale_price) = (None, None);
        }
        (product.stock, product.in_stock) = self.stock(product.stock);
        product
    }

    pub fn card(self, mut card: Card) -> Card {
        if !self.prices {
            (card.price, card.former_price) = (None, None);
        }
        (card.stock, card.in_stock) = self.stock(card.stock);
        card
    }

    /// Refuses a filter or an order from which a hidden figure could be worked out.
    pub fn allow(self, filter: &Filter) -> Result<(), FieldErrors> {
        let asked = [
            ("min_price", filter.min_price.is_some() && !self.prices),
            ("max_price", filter.max_price.is_some() && !self.prices),
            ("in_stock", filter.in_stock && !self.tells_availability()),
            ("sort", filter.sort.is_some_and(|key| !self.allows_order(key))),
        ];
        match asked.into_iter().find(|(_, is_hidden)| *is_hidden) {
            Some((field, _)) => {
                Err(FieldErrors::one(field, t!("This goes by a figure that is not shown.")))
            }
            None => Ok(()),
        }
    }

    /// Without what [`Self::allow`] would refuse, for a link from someone who is told more.
    pub fn trim(self, mut form: FilterForm) -> FilterForm {
        if !self.prices {
            (form.min_price, form.max_price) = Default::default();
        }
        if !self.tells_availability() {
            form.in_stock.clear();
        }
        if form.sort.trim_start_matches('-').parse().is_ok_and(|key| !self.allows_order(key)) {
            form.sort.clear();
        }
        form
    }

    fn allows_order(self, key: SortKey) -> bool {
        match key {
            SortKey::Price => self.prices,
            SortKey::Stock => self.stock == StockVisibility::Count,
            SortKey::Number | SortKey::Name | SortKey::Newest => true,
        }
    }

    fn stock(self, stock: Option<Stock>) -> (Option<Stock>, Option<bool>) {
        match self.stock {
            StockVisibility::Count => (stock, None),
            StockVisibility::Availability => (None, stock.map(|stock| stock.0 > 0)),
            StockVisibility::Nothing => (None, None),
        }
    }
}
