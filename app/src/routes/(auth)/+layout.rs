use crate::prelude::*;

/// The name of the sign-in provider, if there is one.
#[derive(Serialize, Deserialize)]
pub struct ProviderName(pub Option<String>);

#[load]
fn load(services: &Services) -> Result<ProviderName> {
    Ok(ProviderName(services.provider.as_ref().map(|provider| provider.name.clone())))
}

pub fn view(children: Children) -> impl IntoView {
    view! { <div class="card narrow">{children()}</div> }
}
