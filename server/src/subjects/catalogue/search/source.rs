//! What a list's statements read from: the products in someone's range, at their prices.

use sqlx::{Arguments, postgres::PgArguments};

use super::order::Sql;
use crate::subjects::catalogue::{Outlook, Range};

impl Outlook {
    /// A member's statements begin with four parameters, which the sources below name. So one that is kept serves every
    /// organisation.
    pub(super) fn begin(&self, text: impl Into<String>) -> Sql {
        let mut arguments = PgArguments::default();
        if let Some(payer) = self.payer {
            // Only a value that is too large for Postgres fails to be added.
            let _ = (
                arguments.add(self.range.buyers()),
                arguments.add(payer.organisation),
                arguments.add(payer.tells_list),
                arguments.add(payer.decimals),
            );
        }
        Sql::with_arguments(text, arguments)
    }

    /// For a statement that reads no price, and so is quicker to plan.
    pub(super) fn products_in_range(&self) -> &'static str {
        match (&self.range, self.payer) {
            (Range::WithDrafts, _) => "current_products",
            (_, Some(_)) => "offered_products($1)",
            (Range::Every, None) => "offered_products(null)",
            (Range::Public | Range::Of(_), None) => "published_products",
        }
    }

    pub(super) fn products_with_prices(&self) -> &'static str {
        self.payer.map_or(self.products_in_range(), |_| "priced_products($1, $2, $3, $4)")
    }

    /// For the family of a product that is known to be in the range.
    pub(super) fn kin(&self) -> &'static str {
        match (&self.range, self.payer) {
            (_, Some(_)) => "repriced_products($1, $2, $3, $4)",
            (Range::Every | Range::WithDrafts, None) => {
                "(select * from current_products where is_published)"
            }
            (Range::Public | Range::Of(_), None) => {
                "(select * from current_products where is_published and limited_to is null)"
            }
        }
    }
}
