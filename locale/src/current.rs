//! The locale that code is running in. In a browser it is the page's, and on a server each task has its own.

use std::{cell::RefCell, future::poll_fn, pin::pin};

use crate::{Language, Table};

thread_local! {
    static CURRENT: RefCell<Option<Locale>> = const { RefCell::new(None) };
}

/// A language, with the words to say things in.
#[derive(Clone)]
pub struct Locale {
    pub language: Language,
    /// Whether the page's address names the language, so that its links must too.
    pub is_in_url: bool,
    /// The first that has a message gives it.
    pub tables: Vec<Table>,
    /// Differs whenever any of its words do, so that browsers can keep them for good.
    pub version: u64,
}

impl Locale {
    /// The current one, to be carried to another task.
    pub fn current() -> Option<Self> {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Makes it this thread's for good, as a browser does.
    pub fn adopt(self) {
        CURRENT.set(Some(self));
    }

    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        within(&mut Some(self), work)
    }

    /// Runs `work` in this locale, on whichever threads. A task that it spawns has none: see [`carry`].
    pub async fn speak<T>(self, work: impl Future<Output = T>) -> T {
        let (mut own, mut work) = (Some(self), pin!(work));
        poll_fn(|context| within(&mut own, || work.as_mut().poll(context))).await
    }
}

/// `None` outside any locale.
pub fn chosen() -> Option<Language> {
    CURRENT.with_borrow(|locale| Some(locale.as_ref()?.language))
}

pub fn language() -> Language {
    chosen().unwrap_or_default()
}

/// The language, if links are to name it.
pub fn language_in_url() -> Option<Language> {
    CURRENT.with_borrow(|locale| Some(locale.as_ref().filter(|own| own.is_in_url)?.language))
}

/// For text that is logged, or kept for programs or for others than the one who asked.
pub fn in_english<T>(work: impl FnOnce() -> T) -> T {
    within(&mut None, work)
}

/// Binds `work` to the current locale, for another thread to run.
pub fn carry<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let mut locale = Locale::current();
    move || within(&mut locale, work)
}

pub(crate) fn find(context: &str, text: &str) -> Option<&'static str> {
    CURRENT.with_borrow(|locale| {
        let tables = &locale.as_ref().filter(|locale| !locale.tables.is_empty())?.tables;
        let key = Table::key(context, text);
        tables.iter().find_map(|table| table.get(key))
    })
}

/// What CLDR says of the language. English has no such data, and its ways are in the code.
pub(crate) fn convention(name: &str) -> Option<&'static str> {
    find(Table::CONVENTIONS, name)
}

fn within<T>(locale: &mut Option<Locale>, work: impl FnOnce() -> T) -> T {
    /// Changes back even after a panic, which a server's thread outlives.
    struct Exchanged<'a>(&'a mut Option<Locale>);

    impl Exchanged<'_> {
        fn exchange(&mut self) {
            CURRENT.with_borrow_mut(|current| std::mem::swap(current, self.0));
        }
    }

    impl Drop for Exchanged<'_> {
        fn drop(&mut self) {
            self.exchange();
        }
    }

    let mut exchanged = Exchanged(locale);
    exchanged.exchange();
    work()
}
