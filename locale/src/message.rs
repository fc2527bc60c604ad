//! Finds a message in the current locale. One that it lacks stays in English.

use std::fmt::Display;

use crate::{
    Table,
    current::{convention, find},
    fill,
};

/// For text that `mark!` or `t!` has somewhere.
pub fn translate(text: &str) -> &str {
    translate_as("", text)
}

/// `context` tells apart two meanings of one English text.
pub fn translate_as<'a>(context: &str, text: &'a str) -> &'a str {
    find(context, text).unwrap_or(text)
}

/// How many things a message is about.
pub trait Count: Display {
    fn count(&self) -> u64;
}

macro_rules! counts {
    ($($integer:ty)*) => {$(
        impl Count for $integer {
            fn count(&self) -> u64 {
                self.abs_diff(0) as u64
            }
        }
    )*};
}
counts!(u8 u16 u32 u64 usize i16 i32 i64);

impl<T: Count> Count for &T {
    fn count(&self) -> u64 {
        T::count(self)
    }
}

#[doc(hidden)]
pub fn fill_counted(
    count: &dyn Count,
    [one, other]: [&str; 2],
    arguments: &[(&str, &dyn Display)],
) -> String {
    let form =
        find("", one).and_then(|all| all.split(Table::NEXT_FORM).nth(form_for(count.count())));
    let english = if count.count() == 1 { one } else { other };
    fill(form.unwrap_or(english), &[&[("count", count as &dyn Display)], arguments].concat())
}

/// Which of the language's forms goes with a number. Past 199, every language's rule repeats by the hundred.
pub(crate) fn form_for(count: u64) -> usize {
    let place = if count < 200 { count } else { 100 + count % 100 };
    let form = convention("plurals").and_then(|forms| forms.as_bytes().get(place as usize));
    form.map_or((count != 1).into(), |digit| (digit - b'0').into())
}
