use kit::{Submission, prelude::*};

/// Small, so that a test can pass it cheaply.
pub const BODY_LIMIT: usize = 64 * 1024;

#[derive(Deserialize)]
pub struct Order {
    pub item: String,
    pub count: u32,
    pub intent: String,
}

/// The orders are kept in a cookie, so each browser has its own.
#[load]
fn load(event: &Event) -> Result<String> {
    Ok(event.cookie("orders").unwrap_or_default())
}

#[action]
async fn order(event: &Event, gates: &crate::backend::Gates, form: Order) -> Result {
    if let Some(gate) = event.query("wait") {
        gates.pass(&gate).await;
    }
    match &*form.item {
        "" => return fail(422, [("item", "Name an item.")]),
        "dragon" => return Err(Failure::new(409).message("We are out of those.").into()),
        "hta" => {
            return Err(Failure::new(422)
                .message("Did you mean this?")
                .value("item", "hat")
                .into());
        }
        "forbidden" => return error(403, "Not for you."),
        "panic" => panic!("the order book caught fire"),
        _ => {}
    }
    let earlier = event.cookie("orders").unwrap_or_default();
    event
        .set_cookie(("orders", format!("{earlier}[{} {} {}]", form.intent, form.count, form.item)));
    event.notify("Ordered.");
    Ok(())
}

#[action]
fn quote(form: Order) -> Result {
    fail(422, [("count", format!("No quote for {}.", form.count))])
}

#[action]
fn default() -> Result {
    redirect(crate::routes::href!("/long"))
}

#[action]
fn upload(form: FormData) -> Result<String> {
    let Some(file) = form.file("file") else { return fail(422, [("file", "Choose a file.")]) };
    Ok(format!("{} has {} bytes", file.name, file.bytes.len()))
}

pub fn view(data: Data<String>) -> impl IntoView {
    let order = ORDER.form();
    let (upload, uploaded) = UPLOAD.form_with_reply();
    let unless_cancelled = |submission: Submission| {
        if submission.values.get("item") == Some("cancel") {
            submission.cancel();
        }
    };
    view! {
        <h1>"Forms"</h1>
        <p id="orders">{move || data.get().to_string()}</p>
        <p id="optimistic">{move || order.submitted()?.get("item").map(str::to_owned)}</p>
        <Form action=order on_submit=unless_cancelled>
            <label>"Count" <Input name="count" value="1" /></label>
            <label>"Item" <Input name="item" /></label>
            <label>"Note" <TextArea name="note" /></label>
            <p id="errors">{move || order.error("count").or(order.error("item")).or(order.message())}</p>
            <button name="intent" value="buy">"Buy"</button>
            <button name="intent" value="rent">"Rent"</button>
            <button name="intent" value="ask" formaction=move || order.formaction(QUOTE)>"Quote"</button>
        </Form>
        <Form action=DEFAULT><button>"Leave"</button></Form>
        <Form action=upload multipart=true>
            <label>"File" <input type="file" name="file" /></label>
            <button>"Upload"</button>
            <p id="uploaded">{move || uploaded.get().or(upload.error("file")).or(upload.message())}</p>
        </Form>
    }
}
