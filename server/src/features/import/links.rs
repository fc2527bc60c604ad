//! The pictures that a file links to, from its rows to their jobs. Like `staging`, it uses a temporary table.

use formats::products::Link;
use model::catalogue::AltText;
use reqwest::Url;
use sqlx::{AssertSqlSafe, Executor};
use uuid::Uuid;

use crate::{Result, ground::Tx, subjects::catalogue::number_key};

/// Past what can be fetched, so that a longer one is refused and not cut.
const LONGEST_URL: usize = 2100;

const CREATE: &str = "
    create temporary table staged_links (place integer, number_key bytea, url text collate \"C\", host text, alt text) on commit drop";

const UNFETCHED: &str = "
    select distinct on (own.id, url) place, own.id as product_id, url, host, alt
    from staged_links join staged own using (number_key)
    where not exists (select from picture_jobs where product_id = own.id and source = url and state in ('added', 'known') offset 0)
    order by own.id, url, place";

#[derive(Default)]
pub struct Links {
    count: i32,
    unsent: Vec<(Vec<u8>, Link)>,
}

impl Links {
    pub fn add(&mut self, number: &str, links: Vec<Link>) {
        self.unsent.extend(links.into_iter().map(|link| (number_key(number), link)));
    }

    pub async fn flush(&mut self, tx: &mut Tx) -> Result {
        if self.unsent.is_empty() {
            return Ok(());
        }
        if self.count == 0 {
            tx.execute(CREATE).await?;
        }
        let (mut keys, mut urls, mut hosts, mut alts) = (vec![], vec![], vec![], vec![]);
        for (key, Link { url, alt, .. }) in self.unsent.drain(..) {
            let host = Url::parse(&url).ok().and_then(|url| Some(url.host_str()?.to_owned()));
            keys.push(key);
            hosts.push(host.filter(|host| host.len() < 256).unwrap_or_else(|| "?".to_owned()));
            urls.push(String::from_iter(
                url.chars().filter(|letter| !letter.is_control()).take(LONGEST_URL),
            ));
            alts.push(alt.parse::<AltText>().map(|alt| alt.to_string()).unwrap_or_default());
        }
        let insert = "insert into staged_links select $1 + place, key, url, host, alt
                      from unnest($2::bytea[], $3::text[], $4::text[], $5::text[]) with ordinality as new (key, url, host, alt, place)";
        let insert = sqlx::query(insert)
            .persistent(false)
            .bind(self.count)
            .bind(keys)
            .bind(urls)
            .bind(hosts)
            .bind(alts);
        self.count += insert.execute(&mut **tx).await?.rows_affected() as i32;
        Ok(())
    }

    /// How many have not been fetched for their products before.
    pub async fn count_unfetched(&self, tx: &mut Tx) -> Result<u32> {
        if self.count == 0 {
            return Ok(0);
        }
        let count =
            sqlx::query_scalar(AssertSqlSafe(format!("select count(*) from ({UNFETCHED}) links")));
        let count: i64 = count.persistent(false).fetch_one(&mut **tx).await?;
        Ok(count as u32)
    }

    /// The products must have been written. A link that an earlier import left waiting becomes this one's.
    pub async fn queue(&self, tx: &mut Tx, import: Uuid) -> Result {
        if self.count > 0 {
            let statement = format!(
                "with links as ({UNFETCHED}), taken_over as (
                     delete from picture_jobs job using links
                     where job.product_id = links.product_id and source = url and state = 'waiting'
                 )
                 insert into picture_jobs (batch, place, product_id, source, host, alt) select $1, * from links"
            );
            sqlx::query(AssertSqlSafe(statement))
                .persistent(false)
                .bind(import)
                .execute(&mut **tx)
                .await?;
        }
        Ok(())
    }
}

/// Fetches no more for an import, and takes its pictures off the products that it did not create and that nobody has
/// changed since. Returns whether there were any.
pub async fn take_back(tx: &mut Tx, import: Uuid) -> Result<bool> {
    let removed = sqlx::query!(
        "with jobs as (
             delete from picture_jobs job where batch = $1 and (state <> 'added' or not exists (
                 select from product_history
                 where product_id = job.product_id and case
                     when import_id = $1 then version = 1 or not is_as_imported(product_id, version)
                     else import_id is null and at > job.due_at
                 end
             ))
             returning picture_id
         )
         delete from product_pictures where id in (table jobs)",
        import,
    );
    Ok(removed.execute(&mut **tx).await?.rows_affected() > 0)
}
