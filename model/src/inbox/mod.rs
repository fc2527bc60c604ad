//! Customers' questions, and what the team keeps beside them.

mod asking;
mod note;
mod question;
mod quote;
mod quote_message;
mod reply;
mod report;
mod shelf;

pub use asking::{AskForm, Availability, NewQuestion, OwnQuestion, Terms, TermsForm, duration};
pub use note::{Note, NoteForm};
pub use question::{AskedProduct, Change, Customer, DraftAnswer, Labels, Question, State};
pub use quote::{Quantity, QuoteItem, QuoteLine, QuoteList};
pub use quote_message::quote_message;
pub use reply::{SavedReply, SavedReplyForm};
pub use report::{AskedAbout, Report};
pub use shelf::{Counts, Shelf, merged};
