use locale::{t, translate};
use model::{
    Invalid,
    catalogue::{TranslatedField, TranslationChange},
    import::Problem,
};

use super::{Interpreter, Reading};
use crate::{
    products::{damage::SPREADSHEET_ERRORS, dialects::Origin, translations::Translated},
    sheet::Cell,
};

impl Reading<'_> {
    pub(super) fn read_translations(&mut self) -> Vec<TranslationChange> {
        let (reader, mut changes) = (self.interpreter, Vec::new());
        for translated in std::mem::take(&mut self.cells.translations) {
            match reader.translation(&translated) {
                Ok(change) => changes.extend(change),
                Err(cause) => {
                    let Translated { row, column, cell, .. } = &translated;
                    // At the product's own row, which is the one to leave out. Its other rows go with it.
                    let heading = reader.layout.heading(*column);
                    let cause = match *row == self.cells.row {
                        true => cause.to_string(),
                        false => t!("In its translation in row {row}: {cause}"),
                    };
                    self.entry.problems.push(Problem::of_cell(
                        self.cells.row,
                        &heading,
                        cell.text(),
                        cause,
                    ));
                }
            }
        }
        changes
    }
}

impl Interpreter<'_> {
    /// `None` leaves the stored one alone.
    fn translation(
        &self,
        Translated { language, field, cell, .. }: &Translated,
    ) -> Result<Option<TranslationChange>, Invalid> {
        let text = match (cell, field) {
            _ if cell.is_blank() && !self.clears_blanks => return Ok(None),
            (Cell::Unusable { cause, .. }, _) => return Err(Invalid::new(translate(cause))),
            _ if SPREADSHEET_ERRORS.contains(&cell.text()) => {
                return Err(Invalid::new(translate(Cell::FORMULA_ERROR)));
            }
            _ if cell.text().contains(char::REPLACEMENT_CHARACTER)
                && self.layout.dialect.origin != Origin::Showroom =>
            {
                return Err(Invalid::new(t!(
                    "A letter here was lost when the file was saved in the wrong encoding. Enter it again."
                )));
            }
            (_, TranslatedField::Name) => self.label(cell),
            (_, TranslatedField::Details) => {
                self.details.to_markdown(self.text(cell))?.0.into_owned()
            }
        };
        TranslationChange::parse(*language, *field, &text).map(Some)
    }
}
