//! Signing in through an OpenID Connect provider: the code flow, with PKCE, state and nonce.

mod account;
mod claims;
mod joining;

use std::time::Duration;

use account::Found;
use claims::Claims;
use locale::t;
use openidconnect::{
    AuthorizationCode, ClientId, ClientSecret, CsrfToken, EndpointMaybeSet, EndpointNotSet,
    EndpointSet, IssuerUrl, Nonce, OAuth2TokenResponse, PkceCodeChallenge, PkceCodeVerifier,
    RedirectUrl, Scope, TokenResponse,
    core::{CoreAuthenticationFlow, CoreClient, CoreIdTokenClaims, CoreProviderMetadata},
    reqwest,
};
use serde::{Deserialize, Serialize};
use tower_sessions::Session;

use super::{LogIn, log_in::after_first_step, provider_identity::ProviderIdentity, session};
use crate::{
    Client, Db, Error, Result,
    ground::{error::with_causes, trust},
    services::limits::{self, Throttle},
};

const ATTEMPT: &str = "provider_attempt";
const TIMEOUT: Duration = Duration::from_secs(10);

type Discovered = CoreClient<
    EndpointSet,
    EndpointNotSet,
    EndpointNotSet,
    EndpointNotSet,
    EndpointMaybeSet,
    EndpointMaybeSet,
>;

#[derive(Clone)]
pub struct Provider {
    /// What the button calls it.
    pub name: String,
    issuer: IssuerUrl,
    client_id: ClientId,
    client_secret: Option<ClientSecret>,
    callback: RedirectUrl,
    /// Whom an ID token may be for, besides us.
    other_audiences: Vec<String>,
    http: reqwest::Client,
}

/// What the provider sends the browser back with.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Callback {
    pub state: String,
    pub code: String,
}

/// Kept in the session, which ties the answer to the browser that asked.
#[derive(Serialize, Deserialize)]
struct Attempt {
    state: CsrfToken,
    nonce: Nonce,
    verifier: PkceCodeVerifier,
}

impl Provider {
    pub fn new(
        name: String,
        issuer: String,
        client_id: String,
        client_secret: Option<String>,
        callback: String,
    ) -> Result<Self> {
        let http = trust::http_client().timeout(TIMEOUT).build();
        Ok(Self {
            name,
            issuer: IssuerUrl::new(issuer).map_err(Error::internal)?,
            client_id: ClientId::new(client_id),
            client_secret: client_secret.map(ClientSecret::new),
            callback: RedirectUrl::new(callback).map_err(Error::internal)?,
            other_audiences: Vec::new(),
            http: http.map_err(Error::internal)?,
        })
    }

    pub fn trusting(self, other_audiences: Vec<String>) -> Self {
        Self { other_audiences, ..self }
    }

    /// The provider's URL to send the browser to.
    pub async fn begin(&self, db: &Db, session: &Session, client: &Client) -> Result<String> {
        limits::spend(db, &[Throttle::ProviderLoginFrom(client.network())]).await?;
        let (challenge, verifier) = PkceCodeChallenge::new_random_sha256();
        let (url, state, nonce) = self
            .discover()
            .await
            .map_err(|cause| self.failed(&cause))?
            .authorize_url(
                CoreAuthenticationFlow::AuthorizationCode,
                CsrfToken::new_random,
                Nonce::new_random,
            )
            .add_scopes(["email", "profile"].map(|scope| Scope::new(scope.to_owned())))
            .set_pkce_challenge(challenge)
            .url();
        session::stash(session, ATTEMPT, Attempt { state, nonce, verifier }).await?;
        Ok(url.into())
    }

    pub async fn finish(
        &self,
        db: &Db,
        session: &Session,
        client: &Client,
        callback: Callback,
    ) -> Result<LogIn> {
        let attempt = session::stashed::<Attempt>(session, ATTEMPT)
            .await?
            .filter(|attempt| *attempt.state.secret() == callback.state);
        let unasked = || {
            Error::Forbidden(
                t!("This sign-in was not begun here, or took too long. Try again.").to_owned(),
            )
        };
        let attempt = attempt.ok_or_else(unasked)?;
        session::log_out(session).await?;
        if callback.code.is_empty() {
            return Err(Error::Forbidden(t!(
                "{provider} did not sign you in.",
                provider = self.name
            )));
        }
        let claims = self.exchange(callback.code, attempt.verifier, &attempt.nonce).await;
        let claims = claims.map_err(|cause| self.failed(&cause))?;
        match account::find_or_create(db, client, self, &claims).await? {
            Found::Theirs(proven) => after_first_step(db, session, client, proven, "").await,
            Found::Unproven(email) => self.ask_for_password(session, claims.subject, &email).await,
        }
    }

    /// Reads the provider's description and keys. Gives the address that it must send browsers back to.
    pub(crate) async fn try_out(&self) -> Result<&str, String> {
        self.discover().await.map(|_| self.callback.as_str())
    }

    async fn exchange(
        &self,
        code: String,
        verifier: PkceCodeVerifier,
        nonce: &Nonce,
    ) -> Result<Claims, String> {
        let provider = self.discover().await?;
        let request = provider.exchange_code(AuthorizationCode::new(code)).map_err(explain)?;
        let tokens =
            request.set_pkce_verifier(verifier).request_async(&self.http).await.map_err(explain)?;
        let id_token = tokens.id_token().ok_or("it sent no ID token")?;
        // Checked below, where the refusal can name the setting.
        let verifier = provider.id_token_verifier().set_other_audience_verifier_fn(|_| true);
        let id = id_token.claims(&verifier, nonce).map_err(explain)?;
        self.check_parties(id)?;
        let mut claims = Claims::of(id_token, id);
        if claims.is_vouched_for.is_none() {
            let asking = async {
                let request =
                    provider.user_info(tokens.access_token().clone(), Some(id.subject().clone()));
                request.map_err(explain)?.request_async(&self.http).await.map_err(explain)
            };
            match asking.await {
                Ok(info) => claims.complete(&info),
                Err(cause) if claims.email.is_none() => return Err(cause),
                Err(cause) => tracing::warn!(
                    cause,
                    "the sign-in provider did not say whether an address is verified"
                ),
            }
        }
        Ok(claims)
    }

    /// Zitadel names its project and every app in it as audiences, and says in `azp` which of them asked.
    fn check_parties(&self, id: &CoreIdTokenClaims) -> Result<(), String> {
        let is_trusted = |name: &str| {
            name == self.client_id.as_str()
                || self.other_audiences.iter().any(|other| other == name)
        };
        let stranger =
            id.audiences().iter().map(|audience| audience.as_str()).find(|name| !is_trusted(name));
        match (id.authorized_party(), stranger) {
            (Some(party), _) if *party != self.client_id => {
                Err(format!("the ID token was issued to another client, {} (azp)", party.as_str()))
            }
            (None, Some(other)) => Err(format!(
                "the ID token's audience also has {other}; if that is your own, put it in SHOWROOM_OIDC_AUDIENCES"
            )),
            _ => Ok(()),
        }
    }

    /// Asked each time, so a provider's new keys are never missed and its outage cannot stop our start.
    async fn discover(&self) -> Result<Discovered, String> {
        let metadata = CoreProviderMetadata::discover_async(self.issuer.clone(), &self.http).await;
        let client = CoreClient::from_provider_metadata(
            metadata.map_err(explain)?,
            self.client_id.clone(),
            self.client_secret.clone(),
        );
        Ok(client.set_redirect_uri(self.callback.clone()))
    }

    fn identity(&self, subject: String, is_by_password: bool) -> ProviderIdentity {
        ProviderIdentity {
            issuer: self.issuer.to_string(),
            subject,
            provider: self.name.clone(),
            is_by_password,
        }
    }

    fn failed(&self, cause: &str) -> Error {
        tracing::warn!(cause, "the sign-in provider failed");
        Error::ProviderFailed(self.name.clone())
    }
}

fn explain(error: impl std::error::Error) -> String {
    with_causes(&error)
}
