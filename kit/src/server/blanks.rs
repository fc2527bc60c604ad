//! Takes the [`Personal`](crate::Personal) values out of data and out of HTML, and puts them back into HTML.

use std::{
    cell::{Cell, RefCell},
    fmt::Display,
    sync::{Arc, LazyLock},
};

use serde::Serialize;
use serde_json::value::{RawValue, to_raw_value};

/// Stands on either side of a blank's number. Nobody is ever sent it, so no text of theirs can hold it.
static FENCE: LazyLock<String> = LazyLock::new(|| format!("x{}x", uuid::Uuid::new_v4().simple()));

tokio::task_local! {
    static TAKEN_OUT: RefCell<Vec<Value>>;
    static RENDERING: Rendering;
}

#[derive(Clone)]
pub struct Value {
    address: usize,
    text: String,
}

/// The data of a load that has personal values.
pub struct Divided {
    /// JSON that is the same for any two people whose pages differ only in those.
    pub shared: Box<str>,
    pub values: Vec<Value>,
}

struct Rendering {
    addresses: Vec<usize>,
    has_read_any: Cell<bool>,
}

/// The whole of `data`, and its two parts if it has personal values.
pub fn serialize(
    data: &impl Serialize,
) -> serde_json::Result<(Box<RawValue>, Option<Arc<Divided>>)> {
    let (shared, values) = TAKEN_OUT
        .sync_scope(RefCell::default(), || (to_raw_value(data), TAKEN_OUT.with(RefCell::take)));
    if values.is_empty() {
        return Ok((shared?, None));
    }
    Ok((to_raw_value(data)?, Some(Arc::new(Divided { shared: shared?.into(), values }))))
}

/// Runs `render` with a blank for each of `values`. Also says whether nothing personal was read.
pub async fn render<T>(values: &[Value], render: impl Future<Output = T>) -> (T, bool) {
    let addresses = values.iter().map(|value| value.address).collect();
    let watched = async { (render.await, !RENDERING.with(|state| state.has_read_any.get())) };
    RENDERING.scope(Rendering { addresses, has_read_any: Cell::new(false) }, watched).await
}

/// Runs `render` with no blanks, and says whether nothing personal was read.
pub fn render_part(render: impl FnOnce()) -> bool {
    let state = Rendering { addresses: Vec::new(), has_read_any: Cell::new(false) };
    let has_read_any = RENDERING.sync_scope(state, || {
        render();
        RENDERING.with(|state| state.has_read_any.get())
    });
    if has_read_any {
        note_reading();
    }
    !has_read_any
}

pub fn fill(html: &str, values: &[Value]) -> String {
    // With room for the data that follows it, so that it need not be moved.
    let mut filled = String::with_capacity(2 * html.len());
    for (place, piece) in html.split(FENCE.as_str()).enumerate() {
        if place % 2 == 0 {
            filled.push_str(piece);
        } else if let Some(value) = piece.parse().ok().and_then(|number: usize| values.get(number))
        {
            // As Leptos writes it, because hydration needs a text node to be there.
            let text = if value.text.is_empty() { " " } else { &value.text };
            html_escape::encode_quoted_attribute_to_string(text, &mut filled);
        }
    }
    filled
}

pub fn leaves_out(address: usize, value: &dyn Display) -> bool {
    TAKEN_OUT
        .try_with(|values| values.borrow_mut().push(Value { address, text: value.to_string() }))
        .is_ok()
}

/// `None` unless HTML is being rendered with a blank for this value.
pub fn blank_for(address: usize) -> Option<String> {
    let number = RENDERING.try_with(|state| state.addresses.iter().position(|&own| own == address));
    let number = number.ok()?;
    if number.is_none() {
        note_reading();
    }
    Some(format!("{0}{1}{0}", *FENCE, number?))
}

pub fn note_reading() {
    let _ = RENDERING.try_with(|state| state.has_read_any.set(true));
}

#[cfg(test)]
mod tests {
    use futures::executor::block_on;

    use super::*;
    use crate::Personal;

    type Viewer = (&'static str, Option<Personal<&'static str>>);

    fn divided(viewer: &Viewer) -> Arc<Divided> {
        serialize(viewer).unwrap().1.unwrap()
    }

    #[test]
    fn what_is_shared_says_where_a_value_is_and_not_what() {
        let [ada, bo] = ["Ada", "Bo"].map(|name| ("Shop", Some(Personal::new(name))));
        assert_eq!(serialize(&ada).unwrap().0.get(), r#"["Shop","Ada"]"#);
        assert_eq!(divided(&ada).shared, divided(&bo).shared);
        let (nobodys, parts) = serialize(&("Shop", None::<Personal<&str>>)).unwrap();
        assert!(parts.is_none());
        assert_ne!(nobodys.get(), &*divided(&ada).shared);
    }

    #[test]
    fn one_persons_html_is_filled_in_with_anothers_text_as_text() {
        let [ada, bo] = ["Ada", r#"<b a="'&">"#].map(|name| ("Shop", Some(Personal::new(name))));
        let view = async { format!("<p>{}</p>", ada.1.as_ref().unwrap().text()) };
        let (html, may_share) = block_on(render(&divided(&ada).values, view));
        assert!(may_share && !html.contains("Ada"));
        assert_eq!(fill(&html, &divided(&ada).values), "<p>Ada</p>");
        assert_eq!(fill(&html, &divided(&bo).values), "<p>&lt;b a=&quot;&#x27;&amp;&quot;&gt;</p>");
    }

    #[test]
    fn html_is_not_shared_once_a_view_has_learnt_a_value_in_any_way() {
        let ada: Viewer = ("Shop", Some(Personal::new("Ada")));
        let (name, stray) = (ada.1.as_ref().unwrap(), Personal::new("Ada"));
        let ways: [&dyn Fn() -> String; 4] = [
            &|| name.get().to_string(),
            &|| (*name == stray).to_string(),
            &|| serde_json::to_string(name).unwrap(),
            &|| stray.text(),
        ];
        for (number, view) in ways.into_iter().enumerate() {
            let (_, may_share) = block_on(render(&divided(&ada).values, async { view() }));
            assert!(!may_share, "way {number}");
        }
    }
}
