use kit::FormState;
use model::accounts::{Enrolment, Security};

use super::page::{BEGIN, CONFIRM, RENEW, TURN_OFF};
use crate::prelude::*;

#[component]
pub fn TwoStep(security: Signal<Security>) -> impl IntoView {
    // Made out here, so that the codes outlive the form that asked for them.
    let ((confirm, first_codes), (renew, renewed_codes)) =
        (CONFIRM.form_with_reply(), RENEW.form_with_reply());
    let has_password = Signal::derive(move || security.get().has_password);
    let codes_left = Memo::new(move |_| security.get().recovery_codes_left);
    let enrolment = Memo::new(move |_| security.get().enrolment);
    // The latest that were issued. A form drops its reply when it is sent again, even if that fails.
    let codes = RwSignal::new(untrack(|| renewed_codes.get().or_else(|| first_codes.get())));
    for reply in [first_codes, renewed_codes] {
        Effect::new(move || {
            if let issued @ Some(_) = reply.get() {
                codes.set(issued);
            }
        });
    }
    let fresh_codes = move || {
        let codes = codes.get().filter(|_| codes_left.get().is_some())?;
        Some(view! { <RecoveryCodes codes /> })
    };
    let stage = move || {
        match (codes_left.get(), enrolment.get()) {
        (Some(left), _) => view! { <TurnedOn left form=renew has_password /> }.into_any(),
        (None, Some(enrolment)) => view! { <Enrolling enrolment form=confirm has_password /> }.into_any(),
        (None, None) => view! {
            <Form action=BEGIN class="stack"><FormMessage /><Submit class="button">{t!("Set up two-step login")}</Submit></Form>
        }
        .into_any(),
    }
    };
    view! {
        <Panel title=t!("Two-step login") about=t!("Logging in also takes a code from an authenticator app.")>
            <div aria-live="polite" class="unless-empty">{fresh_codes}</div>
            {stage}
        </Panel>
    }
}

#[component]
fn Enrolling(enrolment: Enrolment, form: FormState, has_password: Signal<bool>) -> impl IntoView {
    view! {
        <p>{t!("Scan this with your authenticator app, or type the key into it.")}</p>
        <div class="qr-code" role="img" aria-label=t!("QR code") inner_html=enrolment.qr_svg></div>
        <code class="secret">{enrolment.key}</code>
        <Form action=form class="stack">
            <BothSteps has_password />
            <Submit>{t!("Turn on")}</Submit>
        </Form>
    }
}

#[component]
fn TurnedOn(left: i64, form: FormState, has_password: Signal<bool>) -> impl IntoView {
    view! {
        <p><span class="badge success">{t!("On" as "state of a setting")}</span> " " {t!("Recovery codes left: {left}.")}</p>
        <Form action=form class="stack">
            <BothSteps has_password />
            <p class="actions">
                <Submit class="button">{t!("New recovery codes")}</Submit>
                <button class="button danger" formaction=move || form.formaction(TURN_OFF)>{t!("Turn off")}</button>
            </p>
        </Form>
    }
}

#[component]
fn BothSteps(has_password: Signal<bool>) -> impl IntoView {
    view! {
        <FormMessage />
        <CurrentPasswordField has_password id="two-step-password" />
        <Field name="code" label=t!("Code" as "for two-step login") autocomplete="one-time-code" required=true />
    }
}

#[component]
fn RecoveryCodes(codes: Vec<String>) -> impl IntoView {
    view! {
        <div class="callout">
            <p>{t!("Keep these recovery codes somewhere safe. Each logs you in once without your app. They will not be shown again.")}</p>
            <ul class="recovery-codes">{codes.into_iter().map(|code| view! { <li dir="ltr">{code}</li> }).collect_view()}</ul>
        </div>
    }
}
