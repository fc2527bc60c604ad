use crate::prelude::*;

const FILE_NAME: &str = "openapi.json";

/// A group of endpoints, or the types.
#[derive(Clone, Serialize, Deserialize)]
pub struct Chapter {
    pub title: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    /// Blank for a type.
    pub method: String,
    pub name: String,
    pub summary: String,
    pub description: String,
    pub facts: Vec<Fact>,
}

/// A parameter, a body, an answer or a field.
#[derive(Clone, Serialize, Deserialize)]
pub struct Fact {
    pub name: String,
    pub shape: String,
    pub description: String,
}

#[load]
fn load() -> Result<Vec<Chapter>> {
    Ok(super::chapters::of(&crate::routes::api::description::DESCRIPTION))
}

pub fn view(data: Data<Vec<Chapter>>) -> impl IntoView {
    let chapter = |Chapter { title, entries }| {
        view! {
            <section class="stack" lang="en" dir="ltr">
                <h2>{title}</h2>
                <div class="card reference">{entries.into_iter().map(entry).collect_view()}</div>
            </section>
        }
    };
    view! {
        <div class="settings">
            <Heading text=t!("API")><a class="button" href=href!("/api/v1/openapi.json") rel="external">{FILE_NAME}</a></Heading>
            <p>
                {rich!("Everything is under {path}.", path = view! { <code>"/api/v1"</code> })} " "
                {rich!(
                    "Send the session cookie, or {header} with a {token}.",
                    header = view! { <code>"Authorization: Bearer"</code> },
                    token = view! { <a href=href!("/account/tokens")>{t!("token" as "link in: with a token")}</a> },
                )} " "
                {rich!("Any request may be answered with an {error}.", error = view! { <code>"Error"</code> })}
            </p>
            {data.get_untracked().iter().cloned().map(chapter).collect_view()}
        </div>
    }
}

fn entry(Entry { method, name, summary, description, facts }: Entry) -> impl IntoView {
    let fact = |Fact { name, shape, description }| view! { <dt>{name}</dt><dd><code>{shape}</code> " " {with_code(&description)}</dd> };
    view! {
        <details>
            <summary>
                {(!method.is_empty()).then(|| view! { <span class="badge accent">{method}</span> " " })}
                <strong>{name}</strong> " " <span class="muted">{with_code(&summary)}</span>
            </summary>
            <p>{with_code(&description)}</p>
            <dl>{facts.into_iter().map(fact).collect_view()}</dl>
        </details>
    }
}

/// Shows what is between backticks as code.
fn with_code(text: &str) -> Vec<AnyView> {
    let parts = text.split('`').map(str::to_owned).enumerate();
    parts
        .map(|(place, part)| {
            if place % 2 == 1 { view! { <code>{part}</code> }.into_any() } else { part.into_any() }
        })
        .collect()
}
