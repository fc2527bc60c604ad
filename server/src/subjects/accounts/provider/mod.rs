//! Signing in through an OpenID Connect provider: the code flow, with PKCE, state and nonce.

mod account;

use std::{fmt::Display, time::Duration};

use account::Claims;
use openidconnect::{
    AuthorizationCode, ClientId, ClientSecret, CsrfToken, EndpointMaybeSet, EndpointNotSet,
    EndpointSet, IssuerUrl, Nonce, OAuth2TokenResponse, PkceCodeChallenge, PkceCodeVerifier,
    RedirectUrl, Scope, TokenResponse,
    core::{CoreAuthenticationFlow, CoreClient, CoreProviderMetadata, CoreUserInfoClaims},
    reqwest,
};
use serde::{Deserialize, Serialize};
use tower_sessions::Session;

use super::{LogIn, log_in::after_first_step, session};
use crate::{
    Client, Db, Error, Result,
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
        let http = reqwest::Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .timeout(TIMEOUT)
            .build();
        Ok(Self {
            name,
            issuer: IssuerUrl::new(issuer).map_err(Error::internal)?,
            client_id: ClientId::new(client_id),
            client_secret: client_secret.map(ClientSecret::new),
            callback: RedirectUrl::new(callback).map_err(Error::internal)?,
            http: http.map_err(Error::internal)?,
        })
    }

    /// The provider's URL to send the browser to.
    pub async fn begin(&self, db: &Db, session: &Session, client: &Client) -> Result<String> {
        limits::spend(db, &[Throttle::ProviderLoginFrom(client.network())]).await?;
        let (challenge, verifier) = PkceCodeChallenge::new_random_sha256();
        let (url, state, nonce) = self
            .discover()
            .await?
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
                "This sign-in was not begun here, or took too long. Try again.".to_owned(),
            )
        };
        let attempt = attempt.ok_or_else(unasked)?;
        session::log_out(session).await?;
        if callback.code.is_empty() {
            return Err(Error::Forbidden(format!("{} did not sign you in.", self.name)));
        }
        let claims = self.exchange(callback.code, attempt.verifier, &attempt.nonce).await?;
        let proven = account::find_or_create(db, client, self, claims).await?;
        after_first_step(db, session, client, proven, "").await
    }

    async fn exchange(
        &self,
        code: String,
        verifier: PkceCodeVerifier,
        nonce: &Nonce,
    ) -> Result<Claims> {
        let provider = self.discover().await?;
        let request = provider
            .exchange_code(AuthorizationCode::new(code))
            .map_err(|error| self.failed(error))?;
        let tokens = request
            .set_pkce_verifier(verifier)
            .request_async(&self.http)
            .await
            .map_err(|error| self.failed(error))?;
        let id_token = tokens.id_token().ok_or_else(|| self.failed("it sent no ID token"))?;
        let id = id_token
            .claims(&provider.id_token_verifier(), nonce)
            .map_err(|error| self.failed(error))?;
        let (email, is_verified, name) = if id.email().is_some() {
            (id.email().cloned(), id.email_verified(), id.name().cloned())
        } else {
            // Some providers keep the address out of the ID token.
            let request = provider
                .user_info(tokens.access_token().clone(), Some(id.subject().clone()))
                .map_err(|error| self.failed(error))?;
            let info: CoreUserInfoClaims =
                request.request_async(&self.http).await.map_err(|error| self.failed(error))?;
            (info.email().cloned(), info.email_verified(), info.name().cloned())
        };
        Ok(Claims {
            subject: id.subject().to_string(),
            verified_email: email
                .filter(|_| is_verified == Some(true))
                .and_then(|email| email.parse().ok()),
            name: name.and_then(|name| name.get(None)?.parse().ok()),
        })
    }

    /// Asked each time, so a provider's new keys are never missed and its outage cannot stop our start.
    async fn discover(&self) -> Result<Discovered> {
        let metadata = CoreProviderMetadata::discover_async(self.issuer.clone(), &self.http)
            .await
            .map_err(|error| self.failed(error))?;
        let client = CoreClient::from_provider_metadata(
            metadata,
            self.client_id.clone(),
            self.client_secret.clone(),
        );
        Ok(client.set_redirect_uri(self.callback.clone()))
    }

    fn failed(&self, cause: impl Display) -> Error {
        tracing::warn!(%cause, "the sign-in provider failed");
        Error::ProviderFailed(self.name.clone())
    }
}
