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
    event.notify(format!("Sent a test email to {address}."));
    Ok(())
}

pub fn view(data: Data<Overview>) -> impl IntoView {
    let findings = move || {
        data.get().findings.iter().cloned().map(|finding| view! { <Line finding /> }).collect_view()
    };
    view! {
        <Heading text="Overview" />
        {move || view! { <Steps checklist=data.get().checklist /> }}
        <Panel title="Health" about="Checked just now. On the server, showroom doctor prints the same list.">
            <ul class="rows findings">{findings}</ul>
            <Form action=TEST_EMAIL class="stack">
                <FormMessage />
                <Submit class="button">"Send me a test email"</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn Line(finding: Finding) -> impl IntoView {
    let (class, label) = match finding.verdict {
        Verdict::Fine => ("badge success", "OK"),
        Verdict::Hint => ("badge", "Hint"),
        Verdict::Warning => ("badge accent", "Warning"),
        Verdict::Failing => ("badge danger", "Failing"),
    };
    view! {
        <li>
            <div><strong>{finding.topic}</strong><p class="muted">{finding.text}</p></div>
            <span class=class>{label}</span>
        </li>
    }
}
