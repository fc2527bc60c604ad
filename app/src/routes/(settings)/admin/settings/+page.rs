use crate::prelude::*;

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<bool> {
    Ok(server::settings::get(db, actor).await?.customers_write_to_staff_only)
}

#[action]
async fn save(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let settings = server::settings::Settings {
        customers_write_to_staff_only: !form.text("staff_only").is_empty(),
    };
    server::settings::set(db, actor, settings).await?;
    event.notify("Saved the settings.");
    Ok(())
}

pub fn view(data: Data<bool>) -> impl IntoView {
    view! {
        <Heading text="Settings" />
        <Panel title="Chat" about="With this on, customers cannot find or write to each other, or create rooms. They can write in a room that has one of the staff as an admin.">
            <Form action=SAVE class="stack">
                <FormMessage />
                <Checkbox name="staff_only" label="Customers can only write to the staff" checked=data.map(|is_on| *is_on) />
                <Submit class="button">"Save"</Submit>
            </Form>
        </Panel>
    }
}
