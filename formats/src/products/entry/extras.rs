//! The values that a product can do without. In a file that is not Showroom's own, one that its field cannot take
//! is kept as an attribute, and does not stop the import.

use locale::translate;
use model::{
    Invalid,
    catalogue::{AttributeValue, Price, ProductChanges},
    import::{ImportField, Problem},
};

use super::Reading;
use crate::{
    fold,
    products::{
        amounts::Decided,
        damage::{self, LOST_DIGITS},
        dialects::Origin,
        extra::Extra,
        notes::Decision,
        sale::Sale,
    },
    sheet::Cell,
};

impl Reading<'_> {
    pub(super) fn read_extras(&mut self, changes: &mut ProductChanges) {
        use ImportField::{Barcode, Brand, Tags};
        let reader = self.interpreter;
        changes.sale_price = self.sale_price(changes.price.flatten());
        changes.brand =
            self.read_or_set_aside(Brand, |cell| Ok((reader.label(cell).parse()?, None)));
        let tags = self.read_or_set_aside(Tags, |cell| Ok((reader.label(cell).parse()?, None)));
        changes.tags = tags.map(Option::unwrap_or_default);
        let is_own = self.is_own_file();
        changes.barcode = self.read_or_set_aside(Barcode, |cell| {
            let text = reader.text(cell);
            match damage::to_code(text) {
                _ if cell.has_lost_digits() => Err(Invalid::new(translate(LOST_DIGITS))),
                Some(damage) if !is_own => Err(damage),
                _ => Ok((reader.whole(text).unwrap_or(text).parse()?, None)),
            }
        });
        if let Some(damage) = damage::to_code(self.cells.text(Barcode)).filter(|_| is_own) {
            self.doubt(Barcode, &damage.to_string());
        }
        let mut room = AttributeValue::LONGEST_IN_ALL;
        for extra in std::mem::take(&mut self.cells.attributes) {
            // In bytes, which are never fewer than the characters.
            match room.checked_sub(extra.name.as_str().len() + extra.cell.text().len()) {
                Some(rest) => room = rest,
                None if is_own => {}
                None => {
                    self.notes.add(Decision::Unkept, self.cells.row, extra.name.as_str());
                    continue;
                }
            }
            if let Some(value) = self.attribute(&extra) {
                self.entry.is_public.push(extra.is_public);
                changes.attributes.push((extra.name, value));
            }
        }
    }

    fn is_own_file(&self) -> bool {
        self.interpreter.layout.dialect.origin == Origin::Showroom
    }

    fn sale_price(&mut self, price: Option<Price>) -> Option<Option<Price>> {
        let (reader, field) = (self.interpreter, ImportField::SalePrice);
        let sale_price = self
            .read_or_set_aside(field, |cell| reader.amounts.price(cell, reader.text(cell)))
            .map(Option::flatten);
        let Some(Some(amount)) = sale_price.filter(|_| !self.is_own_file()) else {
            // A shop's export is all there is to know, so there a blank ends a sale.
            let has_ended =
                reader.layout.dialect.system().is_some() && self.cells.get(field).is_some();
            return sale_price.or(has_ended.then_some(None));
        };
        let drawback = match self.cells.sale {
            _ if amount.amount().is_zero() || Some(amount) == price => return Some(None),
            _ if price.is_some_and(|price| price.amount() < amount.amount()) => Decision::NoSaving,
            Sale::NotToday => Decision::SaleNotToday,
            Sale::Ending => {
                self.notes.add(Decision::SaleEnds, self.cells.row, self.cells.text(field));
                return sale_price;
            }
            Sale::Open => return sale_price,
        };
        self.set_aside(field, drawback);
        Some(None)
    }

    fn read_or_set_aside<T>(
        &mut self,
        field: ImportField,
        parse: impl FnOnce(&Cell) -> Decided<T>,
    ) -> Option<Option<T>> {
        let (problems, doubts) = (self.entry.problems.len(), self.entry.doubts.len());
        let value = self.read_or_clear(field, parse);
        if self.is_own_file()
            || (problems, doubts) == (self.entry.problems.len(), self.entry.doubts.len())
        {
            return value;
        }
        self.entry.problems.truncate(problems);
        self.entry.doubts.truncate(doubts);
        self.set_aside(field, Decision::SetAside(field));
        None
    }

    fn set_aside(&mut self, field: ImportField, decision: Decision) {
        let layout = self.interpreter.layout;
        let heading = layout.column(field).map_or("", |column| layout.header.text(column));
        let cell = self.cells.get(field).cloned().unwrap_or_default();
        self.notes.add(decision, self.cells.row, cell.text());
        self.cells.attributes.push(Extra::set_aside(field, heading, cell));
    }

    /// `None` leaves the stored value alone, and `Some(None)` removes it.
    fn attribute(&mut self, Extra { name, cell, .. }: &Extra) -> Option<Option<AttributeValue>> {
        let reader = self.interpreter;
        let value = match reader.text(cell) {
            "" => return reader.clears_blanks.then_some(None),
            _ if cell.is_failed_formula() => Err(Invalid::new(translate(Cell::FORMULA_ERROR))),
            text if text.contains('&') && !text.contains('<') => reader.label(cell).parse(),
            // Exports of fixed width pad with NUL, which cannot be stored.
            text if self.is_own_file() => text.replace('\0', "").parse(),
            text => fold::composed(text.replace('\0', "")).parse::<AttributeValue>(),
        };
        match value {
            Ok(value) => return Some(Some(value).filter(|value| !value.as_str().is_empty())),
            Err(invalid) if self.is_own_file() => {
                let problem = Problem::of_cell(
                    self.cells.row,
                    name.as_str(),
                    cell.text(),
                    invalid.to_string(),
                );
                self.entry.problems.push(problem);
            }
            Err(_) => self.notes.add(Decision::Unkept, self.cells.row, name.as_str()),
        }
        None
    }
}
