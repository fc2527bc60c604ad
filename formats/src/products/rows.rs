//! The one reader of every dialect: from a file's rows to each product's cells.

use model::import::ImportField::*;

use super::{
    attributes::PairNames,
    category,
    cells::{Cells, Kind},
    dialects::{Origin, Part, Rows},
    families::Parent,
    grouping::{Grouper, Met, fitted},
    layout::Layout,
    notes::{Decision, Notes},
    numbering::slug,
    sections::{self, Sections},
    store_views::language_of,
    survey::Survey,
};
use crate::{
    fold,
    sheet::{Cell, Row},
};

pub struct Reader<'a> {
    layout: &'a Layout,
    survey: &'a Survey,
    sections: Sections,
    grouper: Grouper,
    /// The products that have no row for the default view, and were taken from another's.
    viewed: Met,
    /// The last product, and whether it is uncounted, where variants follow theirs.
    above: Option<(Parent, bool)>,
    /// The last product that is no variant, for the rows that add pictures to it.
    last_number: String,
    names: PairNames,
}

impl<'a> Reader<'a> {
    pub fn new(layout: &'a Layout, survey: &'a Survey) -> Self {
        Self {
            layout,
            survey,
            sections: Sections::default(),
            grouper: Grouper::default(),
            viewed: Met::default(),
            above: None,
            last_number: String::new(),
            names: PairNames::default(),
        }
    }

    /// The products that this row completes.
    pub fn take(&mut self, row: &Row, notes: &mut Notes) -> Vec<Cells> {
        let (layout, dialect) = (self.layout, self.layout.dialect);
        let view = layout.part_in(Part::View, row);
        if self.is_addition(row) {
            if self.survey.store_views.gave_any(&self.last_number, row.number) {
                notes.add(Decision::Translation, row.number, &self.last_number);
            }
            let pictures = layout.mapping.links.read(row);
            return Vec::from_iter(Cells::adding(row.number, &self.last_number, pictures));
        }
        if self.is_no_product(row, notes) {
            return Vec::new();
        }
        let mut cells = layout.cells(row);
        cells.attributes.splice(..0, layout.attributes(row, &mut self.names));
        let is_translation =
            language_of(view).is_some_and(|language| layout.further_languages.contains(&language));
        cells.translations.extend(
            self.survey.store_views.of(cells.text(Number), (!is_translation).then_some(row.number)),
        );
        if is_translation {
            // The file has no row for the default view, so this one must do for a product that is new.
            cells.spare_name = Some(cells.text(Name).to_owned()).filter(|name| !name.is_empty());
            [Name, Details].into_iter().for_each(|field| cells.remove(field));
        }
        cells.pictures = layout.mapping.links.read(row);
        if dialect.system().is_some() {
            cells.rewrite(Category, |cell| category::first(cell, dialect.categories));
        }
        if let Some(category) = self.sections.category() {
            cells.set(Category, category);
        }
        let is_uncounted = self.drop_idle_amounts(row, &mut cells);
        if dialect.has_variants_as_rows() {
            cells.status = layout.status(row, false);
            return self.grouper.take(layout, row, cells, notes);
        }
        let parent = match &self.above {
            Some((above, _)) if cells.kind == Some(Kind::VariantOfTheAbove) => {
                cells.set(VariantOf, &above.number);
                Some(above)
            }
            _ => self.survey.families.link(layout, &mut cells),
        };
        give_number(layout, row, &mut cells, notes);
        if let Some(parent) = parent {
            inherit(layout, &mut cells, parent, notes);
            self.survey.families.apply_price_rule(&mut cells);
        }
        cells.status = layout.status(row, !cells.text(VariantOf).is_empty());
        if cells.kind.is_none()
            && dialect.kinds.iter().any(|(_, kind)| *kind == Kind::VariantOfTheAbove)
        {
            self.above = Some((Parent::of(&cells), is_uncounted));
        }
        if cells.kind != Some(Kind::VariantOfTheAbove) {
            cells.text(Number).clone_into(&mut self.last_number);
        }
        vec![cells]
    }

    pub fn finish(&mut self, notes: &mut Notes) -> Option<Cells> {
        self.grouper.finish(notes)
    }

    /// Whether the row only adds a picture or the like to the product above.
    fn is_addition(&self, row: &Row) -> bool {
        let layout = self.layout;
        let is_blank = |field| layout.text(field, row).is_empty();
        let is_addition = match (layout.dialect.origin, layout.dialect.rows) {
            (_, Rows::ProductsThatRunOn) => is_blank(Number),
            (Origin::System(_), Rows::Products) => {
                [Number, Name, Price, Stock].into_iter().all(is_blank)
            }
            _ => false,
        };
        is_addition || matches!(layout.kind_of(row), Some(Kind::NoProduct | Kind::PriceRule))
    }

    fn is_no_product(&mut self, row: &Row, notes: &mut Notes) -> bool {
        let layout = self.layout;
        let number = layout.text(Number, row);
        if !layout.part_in(Part::View, row).is_empty()
            && (self.survey.in_default_view.contains(number) || !self.viewed.insert(number))
        {
            match self.survey.store_views.gave_any(number, row.number) {
                true => notes.add(Decision::Translation, row.number, number),
                false => notes.add(Decision::OtherView, row.number, number),
            }
            return true;
        }
        self.sections.take(layout, row, row.number == self.survey.last_row, notes)
    }

    /// A system writes 0 for what it does not count, which is not sold out. Returns whether that is so of the variants too.
    fn drop_idle_amounts(&self, row: &Row, cells: &mut Cells) -> bool {
        let (layout, dialect) = (self.layout, self.layout.dialect);
        let tracker = fold::for_search(layout.part_in(Part::Tracker, row));
        let says =
            |words: &[&str]| !layout.parts(Part::Tracker).is_empty() && words.contains(&&*tracker);
        let is_uncounted = match (&self.above, cells.kind) {
            (Some((_, is_uncounted)), Some(Kind::VariantOfTheAbove)) => *is_uncounted,
            _ => says(dialect.uncounted),
        };
        let has_no_count = is_uncounted
            || says(dialect.counted_by_variants)
            || cells.kind == Some(Kind::CountedByParts);
        if has_no_count && cells.text(Stock).parse() == Ok(0.0) {
            cells.remove(Stock);
        }
        if cells.kind == Some(Kind::PricedByVariants)
            && cells.get(Price).is_some_and(Cell::is_blank)
        {
            cells.clear(Price);
        }
        is_uncounted
    }
}

fn give_number(layout: &Layout, row: &Row, cells: &mut Cells, notes: &mut Notes) {
    let own = layout.column(Number).map_or("", |column| row.text(column));
    if own.is_empty() && !cells.text(Number).is_empty() {
        notes.add(Decision::BorrowedNumber, cells.row, cells.text(Number));
    }
    if !cells.text(Number).is_empty() || layout.dialect.origin == Origin::Showroom {
        return;
    }
    let name = cells.text(if layout.column(Name).is_some() { Name } else { Details });
    let made = match (cells.text(VariantOf), name) {
        (product, "") if !product.is_empty() && !cells.options.is_empty() => {
            cells.number_as_variant_of(product)
        }
        _ if sections::may_be_total(name) && layout.dialect.system().is_none() => return,
        _ => slug(name),
    };
    if !made.is_empty() {
        cells.set(Number, fitted(&made, cells.row, notes));
        notes.add(Decision::MadeNumber, cells.row, cells.text(Number));
    }
}

fn inherit(layout: &Layout, cells: &mut Cells, parent: &Parent, notes: &mut Notes) {
    if cells.text(Name).is_empty() && !parent.name.is_empty() {
        let name = cells.name_as_variant_of(&parent.name);
        notes.add(Decision::NamedAfterProduct, cells.row, &name);
        cells.spare_name = Some(name);
    }
    if let Some(price) = &parent.price
        && layout.dialect.variants_inherit_price
        && cells.text(Price).is_empty()
    {
        cells.put(Price, price.clone());
    }
}
