//! Labelled controls for a kit `<Form>`, each with its error beside it.

use crate::prelude::*;

pub const PICTURE_TYPES: &str = "image/jpeg,image/png,image/webp,image/gif";
/// The largest file, and room for the other fields of its form.
pub const LARGEST_UPLOAD: usize = model::LARGEST_FILE + 128 * 1024;

#[component]
pub fn Field(
    name: &'static str,
    label: &'static str,
    /// An `<input>`'s type, or `textarea`.
    #[prop(default = "text")]
    kind: &'static str,
    #[prop(optional, into)] value: MaybeProp<String>,
    #[prop(optional, into)] hint: Option<String>,
    #[prop(default = "off")] autocomplete: &'static str,
    #[prop(optional)] inputmode: Option<&'static str>,
    #[prop(optional)] required: bool,
    /// The id of a `<datalist>` of suggestions.
    #[prop(optional)]
    list: Option<&'static str>,
    /// For a page with two fields of one name.
    #[prop(optional)]
    id: Option<&'static str>,
) -> impl IntoView {
    let id = id.unwrap_or(name);
    let described_by =
        if hint.is_some() { format!("{id}-error {id}-hint") } else { format!("{id}-error") };
    let control = if kind == "textarea" {
        view! { <TextArea name value attr:id=id attr:rows="4" attr:dir="auto" attr:aria-describedby=described_by /> }.into_any()
    } else {
        let is_code = matches!(kind, "email" | "url" | "tel" | "password") || name == "number";
        let direction = if is_code { "ltr" } else { "auto" };
        view! {
            <Input
                name
                value
                attr:id=id
                attr:r#type=kind
                attr:autocomplete=autocomplete
                attr:inputmode=inputmode
                attr:required=required
                attr:list=list
                attr:dir=direction
                attr:aria-describedby=described_by
            />
        }
        .into_any()
    };
    view! {
        <div class="field">
            <label for=id>{label}</label>
            {control}
            <FieldError name id />
            {hint.map(|hint| view! { <p class="field-hint" id=format!("{id}-hint")>{hint}</p> })}
        </div>
    }
}

#[component]
pub fn Select(
    name: &'static str,
    label: &'static str,
    /// Each option's value and text.
    options: Vec<(String, String)>,
    #[prop(optional, into)] value: MaybeProp<String>,
    #[prop(optional)] id: Option<&'static str>,
) -> impl IntoView {
    let (form, id) = (use_form(), id.unwrap_or(name));
    let options = options.into_iter().map(|(option, text)| {
        let own = Some(option.clone());
        view! { <option value=option selected=move || form.value(name).or_else(|| value.get()) == own>{text}</option> }
    });
    view! {
        <div class="field">
            <label for=id>{label}</label>
            <select id=id name=name aria-describedby=format!("{id}-error") aria-invalid=move || form.error(name).map(|_| "true")>
                {options.collect_view()}
            </select>
            <FieldError name id />
        </div>
    }
}

/// Options whose text is their value.
pub fn same_text(values: &[String]) -> Vec<(String, String)> {
    values.iter().map(|value| (value.clone(), value.clone())).collect()
}

#[component]
pub fn FileField(name: &'static str, label: &'static str, accept: &'static str) -> impl IntoView {
    let form = use_form();
    view! {
        <div class="field">
            <label for=name>{label}</label>
            <input
                type="file"
                id=name
                name=name
                accept=accept
                required
                aria-describedby=format!("{name}-error")
                aria-invalid=move || form.error(name).map(|_| "true")
            />
            <FieldError name id=name />
        </div>
    }
}

#[component]
pub fn Checkbox(
    name: &'static str,
    label: &'static str,
    #[prop(optional, into)] checked: Signal<bool>,
) -> impl IntoView {
    let form = use_form();
    let is_checked =
        move || if form.is_refused() { form.value(name).is_some() } else { checked.get() };
    view! {
        <label class="checkbox">
            <input type="checkbox" name=name checked=is_checked />
            {label}
        </label>
    }
}

#[component]
pub fn FieldError(name: &'static str, id: &'static str) -> impl IntoView {
    let form = use_form();
    let error = move || form.error(name).map(|error| from_kit(&error));
    view! { <p class="field-error" id=format!("{id}-error") aria-live="polite">{error}</p> }
}
