//! Customers' questions, and what the team keeps beside them.

mod asking;
mod note;
mod question;
mod reply;
mod report;
mod shelf;

pub use asking::{AskForm, Availability, NewQuestion, OwnQuestion, Terms, TermsForm, duration};
pub use note::{Note, NoteForm};
pub use question::{AskedProduct, Change, Customer, Labels, Question, State};
pub use reply::{SavedReply, SavedReplyForm};
pub use report::{AskedAbout, Report};
pub use shelf::{Counts, Shelf, merged};
