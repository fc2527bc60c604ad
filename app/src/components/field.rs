//! Labelled controls for a kit `<Form>`, each with its error beside it.

use crate::prelude::*;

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
    /// For a page with two fields of one name.
    #[prop(optional)]
    id: Option<&'static str>,
) -> impl IntoView {
    let id = id.unwrap_or(name);
    let described_by =
        if hint.is_some() { format!("{id}-error {id}-hint") } else { format!("{id}-error") };
    let control = if kind == "textarea" {
        view! { <TextArea name value attr:id=id attr:rows="4" attr:aria-describedby=described_by /> }.into_any()
    } else {
        view! {
            <Input
                name
                value
                attr:id=id
                attr:r#type=kind
                attr:autocomplete=autocomplete
                attr:inputmode=inputmode
                attr:required=required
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
) -> impl IntoView {
    let form = use_form();
    let options = options.into_iter().map(|(option, text)| {
        let own = Some(option.clone());
        view! { <option value=option selected=move || form.value(name).or_else(|| value.get()) == own>{text}</option> }
    });
    view! {
        <div class="field">
            <label for=name>{label}</label>
            <select id=name name=name aria-describedby=format!("{name}-error") aria-invalid=move || form.error(name).map(|_| "true")>
                {options.collect_view()}
            </select>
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
    view! { <p class="field-error" id=format!("{id}-error") aria-live="polite">{move || form.error(name)}</p> }
}
