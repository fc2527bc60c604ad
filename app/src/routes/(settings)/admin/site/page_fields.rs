use model::site::PageForm;

use crate::prelude::*;

#[component]
pub fn PageFields(#[prop(optional, into)] written: Signal<PageForm>) -> impl IntoView {
    let text =
        move |read: fn(&PageForm) -> &String| Signal::derive(move || read(&written.read()).clone());
    view! {
        <FormMessage />
        <Field name="title" label=t!("Title") value=text(|page| &page.title) required=true />
        <Field
            name="slug"
            label=t!("Web address")
            value=text(|page| &page.slug)
            hint=t!("What follows /pages/. Left blank, it is made from the title.")
        />
        <div class="long-text"><Field name="body" label=t!("Text") kind="textarea" value=text(|page| &page.body) hint=t!("Markdown.") /></div>
    }
}
