//! Customers' questions: asking one, the team's inbox, and email both ways.
//!
//! A question's messages are the chat's. Whatever changes a question takes its conversation's lock first.

mod address;
mod answer;
mod ask;
mod blocks;
mod calls;
mod change;
pub mod drafts;
pub(crate) mod email;
mod erase;
pub mod guests;
mod list;
pub mod notes;
pub mod own;
mod publish;
mod quote_lines;
pub mod quote_list;
pub mod replies;
mod report;
mod search;
pub(crate) mod sharing;
pub mod terms;
pub(crate) mod watch;

pub use address::{follow_link, set_email, stop_emails};
pub use answer::answer;
pub use ask::{Asked, ask, ask_from_page};
pub use blocks::is_blocked;
pub(crate) use calls::call;
pub use change::{change, colleagues};
pub use email::{Received, receive};
pub use erase::delete;
pub(crate) use erase::{discard_old, erase_those_of};
pub(crate) use list::news;
pub use list::{Filter, counts, get, list, others};
pub use publish::{draft_public_answer, publish};
pub use quote_lines::{items, product_card};
pub use report::report;
pub use sharing::share;

const NO_SUCH_QUESTION: crate::Error = crate::Error::NotFound("question");
