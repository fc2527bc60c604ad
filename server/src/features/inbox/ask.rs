use std::net::IpAddr;

use locale::t;
use model::{
    ConversationId, FieldErrors, OrganisationId, UserId,
    accounts::{DisplayName, Email},
    catalogue::Product,
    chat::{Conversation, NewMessage},
    inbox::AskForm,
};
use time::OffsetDateTime;
use uuid::Uuid;

use super::{NO_SUCH_QUESTION, blocks, guests, quote_lines::Lines, sharing};
use crate::{
    Actor, Client, Db, Error, PlainToken, Result, Stored,
    ground::Tx,
    services::{
        limits::{self, Throttle},
        rules::{Operation, Resource},
    },
    subjects::{
        brand,
        catalogue::{self, Outlook},
        chat::{
            self,
            question::{self, Entry, Side, words},
        },
    },
};

pub struct Asked {
    pub conversation: Stored<Conversation>,
    /// For the cookie of a visitor who has just become a guest.
    pub secret: Option<PlainToken>,
}

/// A question that is about to exist.
pub(super) struct Opening<'a> {
    pub customer: UserId,
    pub client_id: Uuid,
    pub email: Option<&'a Email>,
    pub network: Option<IpAddr>,
    pub product: Option<&'a Product>,
    pub is_spam: bool,
    pub organisation: Option<OrganisationId>,
    pub is_shared: bool,
}

/// Sends no email: the address may be a stranger's. A retry gets the first attempt's question, if it has the cookie.
pub async fn ask(db: &Db, actor: &Actor, client: &Client, form: &AskForm) -> Result<Asked> {
    actor.require(Operation::Create, Resource::QuestionBox)?;
    let known = guests::known(actor, Operation::Create)?;
    if !brand::get(db, actor).await?.takes_questions {
        return Err(Error::Refused(t!("We are not taking questions here.").to_owned()));
    }
    let (mut new, client_id, number) = (form.parse()?, form.client_id()?, form.product()?);
    if actor.user().is_some() {
        (new.email, new.name) = (None, None);
    }
    let outlook = Outlook::of_customer(db, actor).await?;
    let product = match &number {
        Some(number) => match catalogue::trace_within(db, &outlook, number).await {
            Err(Error::NotFound(_)) => {
                return Err(FieldErrors::one("product", t!("There is no such product.")).into());
            }
            found => Some(found?),
        },
        None => None,
    };
    let mut lines = Lines::find(db, actor, &form.items).await?;
    let mut body = lines.message(&new.body)?;
    let mailbox = new.email.as_ref().map(blocks::mailbox);
    let throttles: Vec<_> =
        [Some(Throttle::AskFrom(client.network())), mailbox.as_deref().map(Throttle::AskFor)]
            .into_iter()
            .flatten()
            .collect();
    limits::spend(db, &throttles).await?;

    let (name, mut tx) =
        (new.name.as_ref().map(DisplayName::as_str), db.begin_as(&Actor::System).await?);
    let secret = known.is_none().then(|| PlainToken::generate("")).transpose()?;
    let customer = match known {
        Some(customer) => customer,
        None => guests::create(&mut tx, secret.as_ref(), name).await?,
    };
    let organisation = match actor.organisation() {
        Some(chosen) => {
            sharing::hold_membership(&mut tx, chosen.id, customer).await?.then_some(chosen.id)
        }
        None => None,
    };
    if form.shared && organisation.is_none() {
        return Err(FieldErrors::one(
            "shared",
            t!("Only a member of an organisation can share a question."),
        )
        .into());
    }
    if lines.name_as_first_sent(&mut tx, customer, client_id).await? {
        body = lines.message(&new.body)?;
    }
    if let Some(first) = first_try(&mut tx, customer, client_id, &body).await? {
        let value = describe(tx, customer, first).await?;
        limits::refund(db, &throttles).await?;
        return Ok(Asked { conversation: Stored { value, is_new: false }, secret });
    }
    sqlx::query!(
        "update guests set name = $2 where id = $1 and $2::text is not null",
        customer.0,
        name
    )
    .execute(&mut *tx)
    .await?;
    let opening = Opening {
        customer,
        client_id,
        email: new.email.as_ref(),
        network: Some(client.network()),
        product: product.as_ref(),
        is_spam: !form.website.is_empty(),
        organisation,
        is_shared: form.shared,
    };
    let id = opening.insert(&mut tx).await?;
    lines.store(&mut tx, id).await?;
    if form.shared {
        sharing::require_fit_to_share(&mut tx, id).await?;
    }
    let number = product.and_then(|product| product.number.parse().ok());
    let message = NewMessage { product: number, ..NewMessage::plain(client_id, body) };
    question::append(
        &mut tx,
        id,
        Entry { sender: customer, side: Side::Customer, message, folded: None },
    )
    .await?;
    Ok(Asked {
        conversation: Stored { value: describe(tx, customer, id).await?, is_new: true },
        secret,
    })
}

/// As [`ask`], for a form on a page that everyone shares, and that can have no id of its own. The same words twice in a
/// day are one question.
pub async fn ask_from_page(
    db: &Db,
    actor: &Actor,
    client: &Client,
    mut form: AskForm,
) -> Result<Asked> {
    if !form.client_id.is_empty() {
        match ask(db, actor, client, &form).await {
            Err(Error::ClientIdReused) => {}
            outcome => return outcome,
        }
    }
    let today = OffsetDateTime::now_utc().date();
    let asked = (&form.client_id, &form.product, &form.email, &form.body, &form.items);
    let words = match actor.organisation() {
        Some(chosen) => format!("{today} {asked:?} {} {}", chosen.id, form.shared),
        None => format!("{today} {asked:?}"),
    };
    form.client_id = chat::derived_id(&[words.as_bytes()]).to_string();
    ask(db, actor, client, &form).await
}

/// Tries that come at once take turns.
async fn first_try(
    tx: &mut Tx,
    customer: UserId,
    client_id: Uuid,
    body: &str,
) -> Result<Option<ConversationId>> {
    sqlx::query!("select pg_advisory_xact_lock(hashtextextended($1::uuid::text, 0))", customer.0)
        .execute(&mut **tx)
        .await?;
    let first = sqlx::query!(
        r#"select id, (select body = $3 or deleted or edited_at is not null from messages where conversation_id = id and seq = 1) as "is_same!"
           from questions where customer_id = $1 and client_id = $2"#,
        customer.0,
        client_id,
        body,
    );
    match first.fetch_optional(&mut **tx).await? {
        Some(first) if !first.is_same => Err(Error::ClientIdReused),
        first => Ok(first.map(|first| first.id.into())),
    }
}

/// Commits.
async fn describe(mut tx: Tx, customer: UserId, id: ConversationId) -> Result<Conversation> {
    let conversation =
        chat::describe(&mut tx, customer, &[id.0]).await?.pop().ok_or(NO_SUCH_QUESTION)?;
    tx.commit().await?;
    Ok(conversation)
}

impl Opening<'_> {
    /// It goes to the product's contact, if they may answer. It has no message yet.
    pub async fn insert(self, tx: &mut Tx) -> Result<ConversationId> {
        let is_spam =
            self.is_spam || blocks::stop(tx, self.customer, self.email, self.network).await?;
        let (id, email) = (Uuid::now_v7(), self.email.map(Email::as_str));
        let name = sqlx::query_scalar!(
            r#"with conversation as (insert into conversations (id, is_question) values ($1, true)),
               member as (insert into members (conversation_id, user_id, other_id, active_at) values ($1, $2, company_id(), now()))
               insert into questions (id, customer_id, client_id, email, network, product_id, organisation_id, is_shared, language, state, assignee)
               values ($1, $2, $3, $4, $5, $6, $8, $9, $10, case when $7 then 'spam' else 'open' end, (
                   select contact from products own,
                       coalesce(contact_id, (select contact_id from products where id = own.variant_of)) contact
                   where id = $6 and may_answer(contact)
               ))
               returning concat_ws(' ', person_json($2) ->> 'name', (select name from organisations where id = $8)) as "name!""#,
            id,
            self.customer.0,
            self.client_id,
            email,
            self.network.map(|network| network.to_string()),
            self.product.map(|product| product.id.0),
            is_spam,
            self.organisation.map(|id| id.0),
            self.is_shared,
            locale::chosen().map(locale::Language::code),
        );
        let name = name.fetch_one(&mut **tx).await?;
        words::add(tx, id.into(), words::of(&format!("{name} {}", email.unwrap_or_default())))
            .await?;
        if let Some(organisation) = self.organisation.filter(|_| self.is_shared) {
            sharing::seat_members(tx, organisation, &[id], None).await?;
        }
        Ok(id.into())
    }
}
