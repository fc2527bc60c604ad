use kit::prelude::*;

#[load]
fn load(kind: String) -> Result {
    match &*kind {
        "expected" => Err(PageError::new(418, "Short and stout.").code("teapot").into()),
        "translated" => Err(crate::backend::SoldOut.into()),
        "unexpected" => Err(std::io::Error::other("the secret cause").into()),
        "panic" => panic!("the secret panic"),
        "redirect" => redirect(crate::routes::href!("/long")),
        _ => Ok(()),
    }
}

pub fn view(kind: String) -> impl IntoView {
    assert!(kind != "view", "the view's secret panic");
    view! {
        <button on:click=|_| panic!("a click went wrong")>"Panic"</button>
        <Form action=crate::routes::forms::page::DEFAULT.form().on_page(crate::routes::href!("/forms"))>
            <button>"Leave"</button>
        </Form>
    }
}
