use model::health::{Checklist, Finding, Verdict};

use super::checklist::Steps;
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Overview {
    checklist: Checklist,
    findings: Vec<Finding>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Overview> {
    let around = event.local::<server::doctor::Surroundings>().ok();
    let Some(around) = around.filter(|_| actor.may(Operation::Get, Resource::Settings)) else {
        return redirect(super::parts::first(actor)?);
    };
    let report = server::doctor::examine(Ok(db), actor, around).await?;
    Ok(Overview { checklist: report.checklist(db).await?, findings: report.findings })
}

#[action]
async fn test_email(
    event: &Event,
    db: &Db,
    actor: &Actor,
    around: &server::doctor::Surroundings,
) -> Result {
    let address = server::doctor::send_test_email(db, actor, &around.mailer).await?;
    event.notify(t!("Sent a test email to {address}."));
    Ok(())
}

pub fn view(data: Data<Overview>) -> impl IntoView {
    let findings = move || {
        data.get().findings.iter().cloned().map(|finding| view! { <Line finding /> }).collect_view()
    };
    view! {
        <Heading text=t!("Overview") />
        {move || view! { <Steps checklist=data.get().checklist /> }}
        <Panel title=t!("Health" as "of the installation") about=t!("Checked just now. On the server, showroom doctor prints the same list.")>
            <ul class="rows findings">{findings}</ul>
            <Form action=TEST_EMAIL class="stack">
                <FormMessage />
                <Submit class="button">{t!("Send me a test email")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn Line(finding: Finding) -> impl IntoView {
    let (class, label) = match finding.verdict {
        Verdict::Fine => ("badge success", t!("OK")),
        Verdict::Hint => ("badge", t!("Hint")),
        Verdict::Warning => ("badge accent", t!("Warning")),
        Verdict::Failing => ("badge danger", t!("Failing" as "result of a check")),
    };
    view! {
        <li>
            <div lang="en" dir="auto"><strong>{finding.topic}</strong><p class="muted">{finding.text}</p></div>
            <span class=class>{label}</span>
        </li>
    }
}
