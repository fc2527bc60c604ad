//! Whose certificates an outbound TLS connection believes: Mozilla's roots, the system's, and the operator's own.

use std::{
    path::Path,
    sync::{Arc, OnceLock},
};

use rustls::{
    ClientConfig, ConfigBuilder, ConfigSide, RootCertStore, WantsVerifier, WantsVersions,
    crypto::CryptoProvider,
    pki_types::{CertificateDer, pem::PemObject},
};

static OWN: OnceLock<Vec<CertificateDer<'static>>> = OnceLock::new();

/// Trusts the roots in a PEM file too, in the whole process. Call it once, before any connection is made.
/// Gives the file's text.
pub fn add_roots(file: &Path) -> Result<Vec<u8>, String> {
    let name = file.display();
    let pem = std::fs::read(file).map_err(|error| format!("cannot read {name}: {error}"))?;
    let pem = pem.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&pem).to_vec();
    let roots = CertificateDer::pem_slice_iter(&pem).collect::<Result<Vec<_>, _>>();
    match roots {
        Ok(roots) if roots.is_empty() => Err(format!(
            "{name} has no certificate; expected PEM, which begins -----BEGIN CERTIFICATE-----"
        )),
        Ok(roots) if roots.iter().all(is_usable) => {
            OWN.get_or_init(|| roots);
            Ok(pem)
        }
        _ => Err(format!("a certificate in {name} is damaged")),
    }
}

/// The system's and the operator's. They are read when they are first needed.
pub(crate) fn further_roots() -> &'static [CertificateDer<'static>] {
    static ROOTS: OnceLock<Vec<CertificateDer<'static>>> = OnceLock::new();
    ROOTS.get_or_init(|| {
        let system = rustls_native_certs::load_native_certs().certs.into_iter().filter(is_usable);
        system.chain(OWN.get().cloned().unwrap_or_default()).collect()
    })
}

pub(crate) fn tls() -> ClientConfig {
    static CONFIG: OnceLock<ClientConfig> = OnceLock::new();
    let config = CONFIG.get_or_init(|| {
        let mut roots = RootCertStore::from_iter(webpki_roots::TLS_SERVER_ROOTS.iter().cloned());
        roots.add_parsable_certificates(further_roots().iter().cloned());
        begin(ClientConfig::builder_with_provider)
            .with_root_certificates(roots)
            .with_no_client_auth()
    });
    config.clone()
}

/// The same ciphers for either side of a connection.
pub(crate) fn begin<Side: ConfigSide>(
    builder: fn(Arc<CryptoProvider>) -> ConfigBuilder<Side, WantsVersions>,
) -> ConfigBuilder<Side, WantsVerifier> {
    builder(ciphers().into())
        .with_safe_default_protocol_versions()
        .expect("ring has ciphers for TLS 1.2 and 1.3")
}

#[expect(
    deprecated,
    reason = "the other provider, which adds post-quantum key exchange, is a large C build"
)]
pub(crate) fn ciphers() -> CryptoProvider {
    rustls::crypto::ring::default_provider()
}

/// Every HTTP client begins here. It follows no redirect.
pub(crate) fn http_client() -> reqwest::ClientBuilder {
    reqwest::Client::builder()
        .use_preconfigured_tls(tls())
        .redirect(reqwest::redirect::Policy::none())
        .user_agent(concat!("Showroom/", env!("CARGO_PKG_VERSION")))
}

fn is_usable(root: &CertificateDer<'_>) -> bool {
    RootCertStore::empty().add(root.clone()).is_ok()
}
