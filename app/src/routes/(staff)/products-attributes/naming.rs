use crate::prelude::*;

/// The fields that `Asked::read` takes for renaming, merging and moving. `place` counts from 0.
#[component]
pub fn Naming(
    subject: String,
    place: usize,
    others: Vec<String>,
    hint: &'static str,
) -> impl IntoView {
    let place = (place + 1).to_string();
    view! {
        <FormMessage />
        <input type="hidden" name="subject" value=subject.clone() />
        <input type="hidden" name="former_place" value=place.clone() />
        <Field name="name" label=t!("Name") value=subject list="names" hint required=true />
        <datalist id="names">{others.into_iter().map(|name| view! { <option value=name></option> }).collect_view()}</datalist>
        <Field name="place" label=t!("Place in the order") inputmode="numeric" value=place />
    }
}

#[component]
pub fn MoveUp(subject: String, place: usize) -> impl IntoView {
    place.checked_sub(1).map(|earlier| {
        let label = t!("Move {name} up", name = subject);
        view! { <button class="button" name="raise" value=format!("{earlier} {subject}") aria-label=label>"↑"</button> }
    })
}
