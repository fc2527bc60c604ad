//! Reaching an SMTP server, as privately as it allows.

use std::{str::FromStr, time::Duration};

use lettre::transport::smtp::{
    Error,
    authentication::{Credentials, DEFAULT_MECHANISMS},
    client::{AsyncSmtpConnection, Certificate, TlsParameters},
    extension::ClientId,
};
use percent_encoding::percent_decode_str;
use reqwest::Url;

use crate::ground::trust;

const TIME_TO_CONNECT: Duration = Duration::from_secs(10);
const EXPECTED: &str = "expected smtps://user:password@host, smtp://user:password@host?tls=required or smtp://host:port";

/// An SMTP server, from a URL such as `smtps://user:password@host`.
#[derive(Clone)]
pub struct Smtp {
    host: String,
    port: u16,
    tls: Tls,
    login: Option<Credentials>,
    /// The URL's path, which is the name to greet the server with.
    greeting: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tls {
    FromTheStart,
    Required,
    /// If it is offered, and then only with a certificate that is trusted.
    Opportunistic,
    /// Nothing was asked for, so nothing may stop the mail: the best that the server can do.
    Best,
}

/// Who else can read a connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Privacy {
    Private,
    /// Whoever poses as the server.
    Unverified,
    Clear,
}

impl FromStr for Smtp {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let url = Url::parse(text).map_err(|_| EXPECTED)?;
        let asked = url.query_pairs().find(|(name, _)| name == "tls").map(|(_, value)| value);
        let (tls, port) = match (url.scheme(), asked.as_deref()) {
            ("smtps", _) => (Tls::FromTheStart, 465),
            ("smtp", Some("required")) => (Tls::Required, 587),
            ("smtp", Some("opportunistic")) => (Tls::Opportunistic, 587),
            ("smtp", None) => (Tls::Best, 25),
            _ => return Err(EXPECTED),
        };
        let decode = |text| percent_decode_str(text).decode_utf8().map_err(|_| EXPECTED);
        let login = match url.password() {
            Some(password) => {
                Some(Credentials::new(decode(url.username())?.into(), decode(password)?.into()))
            }
            None => None,
        };
        Ok(Self {
            host: url.host_str().ok_or(EXPECTED)?.trim_matches(['[', ']']).to_owned(),
            port: url.port().unwrap_or(port),
            tls,
            login,
            greeting: Some(url.path().trim_matches('/').to_owned()).filter(|name| !name.is_empty()),
        })
    }
}

impl Smtp {
    pub(crate) fn place(&self) -> String {
        format!("{}:{}", self.host, self.port)
    }

    /// Whether a password could go out unprotected, depending on the server.
    pub(crate) fn risks_password(&self) -> bool {
        self.login.is_some() && matches!(self.tls, Tls::Opportunistic | Tls::Best)
    }

    pub(crate) async fn log_in(
        &self,
        own_name: ClientId,
    ) -> Result<(AsyncSmtpConnection, Privacy), Error> {
        let (mut connection, privacy) = self.connect(own_name).await?;
        if let Some(login) = &self.login {
            connection.auth(DEFAULT_MECHANISMS, login).await?;
        }
        Ok((connection, privacy))
    }

    pub(crate) async fn connect(
        &self,
        own_name: ClientId,
    ) -> Result<(AsyncSmtpConnection, Privacy), Error> {
        let name = self.greeting.clone().map_or(own_name, ClientId::Domain);
        let dial = |tls| {
            let address = (self.host.clone(), self.port);
            AsyncSmtpConnection::connect_tokio1(address, Some(TIME_TO_CONNECT), &name, tls, None)
        };
        if self.tls == Tls::FromTheStart {
            return Ok((dial(Some(self.parameters(Privacy::Private)?)).await?, Privacy::Private));
        }
        for privacy in [Privacy::Private, Privacy::Unverified] {
            let mut connection = dial(None).await?;
            if !connection.can_starttls() && self.tls != Tls::Required {
                return Ok((connection, Privacy::Clear));
            }
            match connection.starttls(self.parameters(privacy)?, &name).await {
                Ok(()) => return Ok((connection, privacy)),
                Err(_) if self.tls == Tls::Best => {}
                Err(error) => return Err(error),
            }
        }
        Ok((dial(None).await?, Privacy::Clear))
    }

    fn parameters(&self, privacy: Privacy) -> Result<TlsParameters, Error> {
        let mut builder = TlsParameters::builder(self.host.clone())
            .dangerous_accept_invalid_certs(privacy == Privacy::Unverified);
        for root in trust::further_roots() {
            builder = builder.add_root_certificate(Certificate::from_der(root.to_vec())?);
        }
        builder.build_rustls()
    }
}
