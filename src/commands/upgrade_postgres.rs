use anyhow::{Context, Result, bail};
use server::db::private;

use super::say;
use crate::{
    database::with_database,
    settings::{Location, Settings},
};

pub async fn upgrade_postgres(settings: &Settings) -> Result<()> {
    let Location::Private(folder) = &settings.database else {
        bail!("DATABASE_URL is set, and that server is for its own operator to upgrade");
    };
    let (own, newest) = private::versions(folder)?;
    if own >= newest {
        return say(format!("The data is in Postgres {own}, and no newer version is installed."));
    }
    let upgraded = private::upgrade(folder, newest).context("nothing was changed")?;
    let old = upgraded.old.display();
    let way_back = || {
        format!(
            "the new folder does not open; to go back, put {old} in the place of postgres beside it"
        )
    };
    with_database(settings, async |db| Ok(db.ping().await?)).await.with_context(way_back)?;
    say(format!(
        "Moved the data from Postgres {} to {newest}. Once you have seen the site working, delete {old}",
        upgraded.from
    ))
}
