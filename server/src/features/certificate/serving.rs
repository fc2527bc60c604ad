//! The certificate that a node's handshakes use, which changes under them.

use std::sync::Arc;

use parking_lot::RwLock;
use rustls::{
    pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject},
    server::{ClientHello, ResolvesServerCert},
    sign::CertifiedKey,
};
use time::OffsetDateTime;
use x509_cert::der::Decode;

use crate::{Error, Result, ground::trust};

#[derive(Debug, Default)]
pub struct Serving(pub RwLock<Option<Arc<CertifiedKey>>>);

impl ResolvesServerCert for Serving {
    fn resolve(&self, _: ClientHello<'_>) -> Option<Arc<CertifiedKey>> {
        self.0.read().clone()
    }
}

/// From PEM. It fails unless the two belong together.
pub fn certified(chain: &str, private_key: &str) -> Result<CertifiedKey> {
    let chain = CertificateDer::pem_slice_iter(chain.as_bytes()).collect::<Result<_, _>>();
    let key = PrivateKeyDer::from_pem_slice(private_key.as_bytes()).map_err(Error::internal)?;
    CertifiedKey::from_der(chain.map_err(Error::internal)?, key, &trust::ciphers())
        .map_err(Error::internal)
}

pub fn expiry(certificate: &[u8]) -> Result<OffsetDateTime> {
    let certificate = x509_cert::Certificate::from_der(certificate).map_err(Error::internal)?;
    Ok(OffsetDateTime::UNIX_EPOCH
        + certificate.tbs_certificate.validity.not_after.to_unix_duration())
}
