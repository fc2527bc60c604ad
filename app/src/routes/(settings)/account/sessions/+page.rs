use model::accounts::SessionInfo;

use crate::prelude::*;

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Vec<SessionInfo>> {
    Ok(accounts::sessions(db, actor).await?)
}

#[action]
async fn end(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(accounts::end_session(db, actor, form.id).await?)
}

#[action]
async fn end_others(event: &Event, db: &Db, actor: &Actor) -> Result {
    accounts::end_other_sessions(db, actor).await?;
    event.notify(t!("Your other sessions have ended."));
    Ok(())
}

pub fn view(data: Data<Vec<SessionInfo>>) -> impl IntoView {
    view! {
        <Heading text=t!("Sessions") />
        <Panel title=t!("Where you are logged in") about=t!("End any that you do not recognise, and change your password.")>
            <Form action=END>
                <FormMessage />
                <ul class="rows"><For each=move || data.get().to_vec() key=|session| session.id let:session><Row session /></For></ul>
            </Form>
            <Show when=move || { data.get().len() > 1 }>
                <Form action=END_OTHERS><FormMessage /><Submit class="button">{t!("End all other sessions")}</Submit></Form>
            </Show>
        </Panel>
    }
}

#[component]
fn Row(session: SessionInfo) -> impl IntoView {
    let control = if session.is_current {
        view! { <span class="badge accent">{t!("This browser")}</span> }.into_any()
    } else {
        view! {
            <RowButton id=session.id.to_string() label=t!("End" as "button that ends a session") subject=session.browser.clone() />
        }
        .into_any()
    };
    view! {
        <li>
            <div>
                <strong><bdi>{session.browser}</bdi></strong>
                <p class="muted">
                    <bdi>{session.address}</bdi> " · " {rich!("last used {time}", time = view! { <LocalTime at=session.last_used_at /> })}
                </p>
            </div>
            {control}
        </li>
    }
}
