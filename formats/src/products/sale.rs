//! Whether a row's sale price holds today. Shops keep one after its sale has ended.

use time::OffsetDateTime;

use super::heading::{Heading, Patterns};
use crate::{fold, sheet::Row};

const STARTS: Patterns = Patterns(
    "Date sale price starts|special_price_from_date|special_from_date|Sale start|Sale start date|Sale starts|Sale from|\
     Datum an dem * Angebotspreis beginnt|Date de début de promo|Día en que empieza el precio rebajado|\
     Data di partenza del prezzo in saldo|Startdatum actieprijs|Data de preço promocional começa em|Data rozpoczęcia promocji|\
     Дата начала действия *|Початок акції|Datum när reapriset börjar|İndirimli fiyatın başladığı tarih|セール価格の開始日|\
     促销开始日期|Ημερομηνία έναρξης εκπτωτικής τιμής|Dată începere promoție|Akciós ár első napja|Akciós ár kezdődátuma",
);
const ENDS: Patterns = Patterns(
    "Date sale price ends|special_price_to_date|special_to_date|Sale end|Sale end date|Sale ends|Sale until|\
     Datum an dem * Angebotspreis endet|Date de fin de promo|Día en que termina el precio rebajado|\
     Data in cui termina l'offerta|Termine data del prezzo di vendita|Einddatum actieprijs|Data de preço promocional termina em|\
     Data zakończenia promocji|Дата окончания действия *|Завершення акції|Datum när reapriset upphör|\
     İndirimli fiyatın bittiği tarih|セール価格の終了日|促销截止日期|Ημερομηνία λήξης εκπτωτικής τιμής|Dată încheiere promoție|\
     Akciós ár utolsó napja|Akciós ár végdátuma",
);
/// Both dates, with a slash between.
const SPANS: Patterns = Patterns("sale_price_effective_date");
const SWITCHES: Patterns = Patterns("On sale");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sale {
    #[default]
    Open,
    Ending,
    /// Or it has dates that cannot be read.
    NotToday,
}

#[derive(Default)]
pub struct SaleColumns {
    start: Option<usize>,
    end: Option<usize>,
    span: Option<usize>,
    switch: Option<usize>,
    today: String,
}

impl SaleColumns {
    pub fn find(headings: &[Heading]) -> Self {
        let [start, end, span, switch] = [STARTS, ENDS, SPANS, SWITCHES]
            .map(|patterns| patterns.columns(headings).first().copied());
        let today = OffsetDateTime::now_utc().date().to_string();
        Self { start, end, span, switch, today }
    }

    pub fn read(&self, row: &Row) -> Sale {
        let text = |column: Option<usize>| column.map_or("", |column| row.text(column));
        let (start, end) = match text(self.span) {
            "" => (text(self.start), text(self.end)),
            span => span.split_once('/').unwrap_or((span, span)),
        };
        let today = Some(&*self.today);
        let has_begun = start.is_empty() || day(start).is_some_and(|day| Some(day) <= today);
        let is_off = matches!(&*fold::case(text(self.switch)), "no" | "false" | "0");
        match end {
            _ if is_off || !has_begun => Sale::NotToday,
            "" => Sale::Open,
            end if day(end) >= today => Sale::Ending,
            _ => Sale::NotToday,
        }
    }
}

/// Only `2030-12-31` is sure to mean one day.
fn day(text: &str) -> Option<&str> {
    let fits =
        |(byte, shape): (u8, u8)| if shape == b'-' { byte == shape } else { byte.is_ascii_digit() };
    text.trim().get(..10).filter(|day| day.bytes().zip(*b"yyyy-mm-dd").all(fits))
}
