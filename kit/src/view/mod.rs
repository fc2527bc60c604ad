//! Turns loaded data into a view. The server and the browser share all of it, which is why the two
//! agree on hydration.

mod data;
pub mod fallback;
mod outlet;
mod page;
mod progress;
mod reused;
mod screen;
mod title;

pub use data::Data;
pub use outlet::{Props, afresh, outlet};
pub use page::{Page, page};
pub use progress::NavigationProgress;
pub use reused::reused;
pub use screen::{Layer, Screen};
pub use title::Title;
