use model::{Invalid, catalogue::Currency};

/// Looks up an ISO 4217 code, in any case.
pub fn currency(code: &str) -> Result<Currency, Invalid> {
    let known =
        iso_currency::Currency::from_code(&code.trim().to_ascii_uppercase()).and_then(|known| {
            let decimals = known.exponent()?.into();
            Some(Currency {
                code: known.code().to_owned(),
                symbol: known.symbol().to_string(),
                decimals,
            })
        });
    known.ok_or_else(|| Invalid::new("expected a currency code such as USD or EUR"))
}
