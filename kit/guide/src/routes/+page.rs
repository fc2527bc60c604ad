use kit::prelude::*;

#[load]
fn load(book: &crate::book::Book) -> Result<Vec<String>> {
    Ok(book.names())
}

#[action]
fn sign(book: &crate::book::Book, form: FormData) -> Result {
    let name = form.text("name").trim();
    if name.chars().count() < 2 {
        return fail(422, [("name", "Use two letters or more.")]);
    }
    book.sign(name.to_owned());
    Ok(())
}

pub fn view(data: Data<Vec<String>>) -> impl IntoView {
    let form = SIGN.form();
    view! {
        <h1>"Guest book"</h1>
        <ul>{move || data.get().iter().map(|name| view! { <li>{name.clone()}</li> }).collect_view()}</ul>
        <Form action=form>
            <label>"Name" <Input name="name" /></label>
            <p>{move || form.error("name")}</p>
            <button>"Sign"</button>
        </Form>
    }
}
