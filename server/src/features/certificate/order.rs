//! One order at an ACME authority, proven by answering its request on port 80.

use std::{pin::Pin, sync::Arc, time::Duration};

use bytes::Bytes;
use instant_acme::{
    Account, AccountCredentials, AuthorizationStatus, BodyWrapper, BytesResponse, ChallengeType,
    HttpClient, Identifier, NewAccount, NewOrder, Order, OrderStatus, RetryPolicy,
};
use parking_lot::Mutex;
use sqlx::types::Json;
use time::{OffsetDateTime, format_description::well_known::Rfc2822};

use super::{Wanted, failure::Failure};
use crate::{Db, ground::trust};

const TIME_TO_ANSWER: Duration = Duration::from_secs(30);
const POLLING: RetryPolicy = RetryPolicy::new()
    .initial_delay(Duration::from_millis(250))
    .backoff(1.5)
    .timeout(Duration::from_secs(90));

/// Both in PEM.
pub struct Issued {
    pub chain: String,
    pub private_key: String,
}

/// Our own client, so that it trusts the roots that every other connection does.
#[derive(Clone, Default)]
struct Courier {
    /// From the last refusal. The library does not pass it on.
    retry_after: Arc<Mutex<Option<Duration>>>,
}

pub async fn place(db: &Db, wanted: &Wanted) -> Result<Issued, Failure> {
    let courier = Courier::default();
    let ordering = async {
        let names: Vec<_> = wanted.names.all().iter().cloned().map(Identifier::Dns).collect();
        let mut order =
            account(db, wanted, &courier).await?.new_order(&NewOrder::new(&names)).await?;
        prove(db, wanted, &mut order).await?;
        let private_key = order.finalize().await?;
        Ok(Issued { chain: order.poll_certificate(&POLLING).await?, private_key })
    };
    ordering.await.map_err(|mut failure: Failure| {
        failure.retry_after = *courier.retry_after.lock();
        failure
    })
}

async fn account(db: &Db, wanted: &Wanted, courier: &Courier) -> Result<Account, Failure> {
    let builder = Account::builder_with_http(Box::new(courier.clone()));
    let stored = sqlx::query_scalar!(
        r#"select credentials as "credentials: Json<AccountCredentials>" from acme_accounts where directory = $1"#,
        wanted.directory
    );
    if let Some(Json(credentials)) = stored.fetch_optional(&db.pool).await? {
        return Ok(builder.from_credentials(credentials).await?);
    }
    let new =
        NewAccount { contact: &[], terms_of_service_agreed: true, only_return_existing: false };
    let (account, credentials) = builder.create(&new, wanted.directory.clone(), None).await?;
    sqlx::query!(
        "insert into acme_accounts values ($1, $2) on conflict do nothing",
        wanted.directory,
        Json(credentials) as _
    )
    .execute(&db.pool)
    .await?;
    Ok(account)
}

async fn prove(db: &Db, wanted: &Wanted, order: &mut Order) -> Result<(), Failure> {
    let mut authorizations = order.authorizations();
    while let Some(mut authorization) = authorizations.next().await.transpose()? {
        if authorization.status != AuthorizationStatus::Pending {
            continue;
        }
        let mut challenge = authorization
            .challenge(ChallengeType::Http01)
            .ok_or_else(|| Failure::new("The authority does not offer the HTTP challenge."))?;
        sqlx::query!(
            "update certificates set challenges = challenges || jsonb_build_object($3::text, $4::text)
             where directory = $1 and names = $2",
            wanted.directory,
            wanted.names.all(),
            challenge.token,
            challenge.key_authorization().as_str().to_owned(),
        )
        .execute(&db.pool)
        .await?;
        challenge.set_ready().await?;
    }
    let verdict = order.poll_ready(&POLLING).await;
    if matches!(verdict, Ok(OrderStatus::Ready)) {
        return Ok(());
    }
    // The order says only that it failed. The challenge says why.
    let mut authorizations = order.authorizations();
    while let Some(Ok(mut authorization)) = authorizations.next().await {
        if let Some(problem) =
            authorization.refresh().await?.challenges.iter().find_map(|each| each.error.clone())
        {
            return Err(problem.into());
        }
    }
    Err(verdict.err().map_or_else(|| Failure::new("The authority gave no reason."), Failure::from))
}

impl HttpClient for Courier {
    fn request(
        &self,
        request: http::Request<BodyWrapper<Bytes>>,
    ) -> Pin<Box<dyn Future<Output = Result<BytesResponse, instant_acme::Error>> + Send>> {
        let courier = self.clone();
        Box::pin(async move { courier.send(request).await.map_err(instant_acme::Error::Other) })
    }
}

impl Courier {
    async fn send(
        self,
        request: http::Request<BodyWrapper<Bytes>>,
    ) -> Result<BytesResponse, Box<dyn std::error::Error + Send + Sync>> {
        let request = request.map(reqwest::Body::wrap).try_into()?;
        let answer = trust::http_client().timeout(TIME_TO_ANSWER).build()?.execute(request).await?;
        if !answer.status().is_success() {
            let asked = answer
                .headers()
                .get(http::header::RETRY_AFTER)
                .and_then(|value| value.to_str().ok());
            *self.retry_after.lock() = asked.and_then(wait_in);
        }
        Ok(http::Response::<reqwest::Body>::from(answer).into())
    }
}

/// `Retry-After` is seconds, or a date.
fn wait_in(retry_after: &str) -> Option<Duration> {
    let until = || OffsetDateTime::parse(retry_after, &Rfc2822).ok();
    let seconds = retry_after.parse().ok().map(Duration::from_secs);
    seconds.or_else(|| (until()? - OffsetDateTime::now_utc()).try_into().ok())
}
