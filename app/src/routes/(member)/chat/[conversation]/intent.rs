//! What the writer has chosen to do with a message or a product. It is in the URL, so it needs no JavaScript.

use model::{Paged, accounts::Person, chat::Quote};

use crate::prelude::*;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Intent {
    Write,
    Ask {
        number: String,
        name: String,
        /// A message has no card of a product that is limited to organisations.
        has_card: bool,
    },
    Reply(Quote),
    Edit {
        seq: i64,
        body: String,
    },
    Delete(Quote),
    Report(Quote),
    /// To see who in a room has read it.
    Readers(Quote, Paged<Person>),
}

#[cfg(not(target_arch = "wasm32"))]
impl Intent {
    pub async fn of(
        event: &Event,
        db: &Db,
        actor: &Actor,
        id: model::ConversationId,
    ) -> Result<Self> {
        type Make = fn(model::chat::Message) -> Intent;
        let kinds: [(_, Make); 4] = [
            ("reply", |message| Self::Reply(message.quote())),
            ("edit", |message| Self::Edit { seq: message.seq, body: message.body }),
            ("delete", |message| Self::Delete(message.quote())),
            ("report", |message| Self::Report(message.quote())),
        ];
        let chosen =
            kinds.iter().find_map(|(name, make)| Some((event.query(name)?.parse().ok()?, make)));
        let intent = match (
            chosen,
            event
                .query("product")
                .and_then(|number| number.parse::<model::catalogue::ProductNumber>().ok()),
        ) {
            (Some((seq, make)), _) => chat::message(db, actor, id, seq).await.map(make),
            (_, Some(number)) => {
                let product = catalogue::get(db, actor, catalogue::Shelf::Published, &number).await;
                let has_card =
                    catalogue::card(db, &Actor::Visitor, number.as_str()).await?.is_some();
                product.map(|product| Self::Ask {
                    number: product.number,
                    name: product.name,
                    has_card,
                })
            }
            _ => match event.query("readers").and_then(|seq| seq.parse().ok()) {
                Some(seq) => Self::readers(db, actor, id, seq).await,
                None => Ok(Self::Write),
            },
        };
        match intent {
            Err(server::Error::NotFound(_)) => Ok(Self::Write),
            other => Ok(other?),
        }
    }

    async fn readers(
        db: &Db,
        actor: &Actor,
        id: model::ConversationId,
        seq: i64,
    ) -> server::Result<Self> {
        let readers = chat::rooms::readers(db, actor, (id, seq), None, model::Limit::MOST).await?;
        Ok(Self::Readers(chat::message(db, actor, id, seq).await?.quote(), readers))
    }
}
