//! The SQL that says which products a list may have.

use model::catalogue::{Filter, Price, Status};
use rust_decimal::Decimal;
use serde_json::json;

use super::{
    extent::Extent,
    narrowing::Narrowing,
    order::{ASKING_PRICE, Span, Sql},
    terms,
    tiers::{Tiers, Words, lexeme},
};
use crate::subjects::catalogue::{Outlook, number_key::number_key};

#[derive(Clone, Copy)]
pub struct Conditions<'a> {
    pub outlook: &'a Outlook,
    /// Whether one product stands for all of its family.
    pub folds_variants: bool,
    pub extent: Extent,
    pub filter: &'a Filter,
    pub narrowing: &'a Narrowing,
}

impl Conditions<'_> {
    /// With a member's prices, if the list goes by them.
    pub fn view(self) -> &'static str {
        match self.narrowing.windows {
            Some(_) => self.outlook.products_with_prices(),
            None => self.outlook.products_in_range(),
        }
    }

    /// What a member's price must be within.
    pub fn price_span(self) -> Span {
        let [least, most] =
            [self.filter.min_price, self.filter.max_price].map(|end| end.map(Price::amount));
        Span { least, most }
    }

    pub fn has_families(self) -> bool {
        self.folds_variants && self.extent.has_variants && self.filter.variant_of.is_none()
    }

    /// The words, category and brand are often the product's, and the price, stock and colour its variants'. With only a
    /// price or stock, looking at the variants would just keep the list off their indexes.
    pub fn passes_by_variants(self, has_words: bool) -> bool {
        let filter = self.filter;
        self.has_families()
            && filter.has_choices()
            && (has_words || filter.has_labels() || filter.category.is_some())
    }

    /// Has the index find `words`, and leaves a bracket open for the other conditions. The caller ends it with
    /// `) is true`, which hides them from their own indexes, as those would each be read whole.
    pub fn push_lookup(self, sql: &mut Sql, words: &Words) {
        let category = self.filter.category.as_ref().map(|path| terms::of_choice(path.as_str()));
        let category = category.map(|term| lexeme("", &term, false));
        // In a family, the words may be one product's and the colour another's.
        let choices = self.narrowing.choices.iter().filter(|_| !self.has_families());
        let all =
            [format!("({})", words.for_index)].into_iter().chain(category).chain(choices.cloned());
        push_match(sql, " and", &Vec::from_iter(all).join("&"));
        sql.push(" and (true");
        if words.wanted != words.for_index {
            push_match(sql, " and", &words.wanted);
        }
    }

    /// Leaves out a variant whose product is listed, or an earlier one of its family. Its own number always finds it.
    pub fn push_folding(self, sql: &mut Sql, tiers: Option<&Tiers>) {
        if !self.has_families() {
            return;
        }
        if tiers.is_none() && !self.filter.narrows() {
            sql.push(" and variant_of is null");
            return;
        }
        sql.push(" and (variant_of is null");
        tiers
            .and_then(|tiers| tiers.number.as_ref())
            .inspect(|number| push_match(sql, " or", number));
        sql.push(format!(
            " or not exists (select from {} kin
                             where (id = own.variant_of or (variant_of = own.variant_of and number_key < own.number_key))",
            self.outlook.kin()
        ));
        self.push_filter(sql, "kin", tiers.is_some());
        tiers.inspect(|tiers| push_match(sql, " and", &tiers.loosest.wanted));
        sql.push(" offset 0))");
    }

    pub fn push_category(self, sql: &mut Sql) {
        if let Some(category) = &self.filter.category {
            sql.push(" and (category = ").push_bind(category.to_string());
            if let Some(below) = &self.narrowing.below {
                sql.push(" or (category >= ").push_bind(below.start.clone());
                sql.push(" and category < ").push_bind(below.end.clone()).push(")");
            }
            sql.push(")");
        }
    }

    pub fn push_filter(self, sql: &mut Sql, alias: &str, has_words: bool) {
        let filter = self.filter;
        self.push_category(sql);
        if self.passes_by_variants(has_words) {
            let inherited =
                |column| format!("(select {column} from products where id = {alias}.variant_of)");
            let brand = format!(
                "case when variant_of is null then brand else coalesce(brand, {}) end",
                inherited("brand")
            );
            let attributes = format!(
                "case when variant_of is null then attributes else {} || attributes end",
                inherited("attributes")
            );
            sql.push(" and (true");
            self.push_choices(sql, &brand, &attributes);
            sql.push(format!(
                " or exists (select from {} variant where variant_of = {alias}.id",
                self.outlook.kin()
            ));
            self.push_choices(
                sql,
                &format!("coalesce(brand, {alias}.brand)"),
                &format!("({alias}.attributes || attributes)"),
            );
            sql.push(" offset 0))");
        } else {
            self.push_choices(sql, "brand", "attributes");
        }
        if let Some(status) = filter.status {
            sql.push(" and is_published = ").push_bind(status == Status::Published);
        }
        if let Some(parent) = &filter.variant_of {
            sql.push(" and variant_of = (select id from current_products where number_key = ");
            sql.push_bind(number_key(parent.as_str())).push(")");
        }
    }

    fn push_choices(self, sql: &mut Sql, brand: &str, attributes: &str) {
        let filter = self.filter;
        if filter.has_price() {
            let least = filter.min_price.map_or(Decimal::ZERO, |price| price.amount());
            sql.push(format!(" and {ASKING_PRICE} >= ")).push_bind(least);
        }
        if let Some(most) = filter.max_price {
            sql.push(format!(" and {ASKING_PRICE} <= ")).push_bind(most.amount());
        }
        if filter.in_stock {
            sql.push(" and coalesce(stock, -1) > 0");
        }
        match &filter.brands[..] {
            [] => {}
            // One brand's index is in number order.
            [only] => _ = sql.push(format!(" and {brand} = ")).push_bind(only.to_string()),
            all => {
                let names = Vec::from_iter(all.iter().map(ToString::to_string));
                sql.push(format!(" and {brand} = any(")).push_bind(names).push(")");
            }
        }
        for (id, values) in &self.narrowing.attributes {
            sql.push(format!(" and {attributes} <> '{{}}' and (false"));
            for value in values {
                sql.push(format!(" or {attributes} @> ")).push_bind(json!({ id: value }));
            }
            sql.push(")");
        }
    }
}

/// The subquery hides the words from the planner, which cannot tell a rare one from a common one.
pub fn push_match(sql: &mut Sql, joined_by: &str, query: &str) {
    sql.push(joined_by).push(" terms @@ (select ").push_bind(query.to_owned()).push("::tsquery)");
}
