//! How much customers are told of prices and stock.

use model::site::Policy;

use crate::{
    Actor, Db, Error, Result,
    services::{
        cache::Weight,
        rules::{Operation, Resource},
    },
};

pub async fn policy(db: &Db, actor: &Actor) -> Result<Policy> {
    actor.require(Operation::Get, Resource::Site)?;
    let read = || async {
        let row = sqlx::query!("select prices_shown, stock_shown, has_quote_list from settings");
        let row = row.fetch_one(&db.pool).await?;
        Ok(Policy {
            prices: row.prices_shown.parse().map_err(Error::internal)?,
            stock: row.stock_shown.parse().map_err(Error::internal)?,
            has_quote_list: row.has_quote_list,
        })
    };
    Ok(*db.memos().policy.get(db, "", read).await?)
}

impl Weight for Policy {
    fn weight(&self) -> usize {
        size_of::<Self>()
    }
}
