//! What only the whole of the staged rows shows.

use locale::{mark, t, translate};
use sqlx::Executor;

use crate::{Result, ground::Tx};

/// [`translated`] knows these causes by their words.
const FAULTS: &str = r"
    with faults (row, field, value, cause) as (
        select row, 'number', number, 'This number is also in row ' || first || '.'
        from (select row, number, first_value(row) over same as first, row_number() over same as place
              from staged window same as (partition by number_key order by row)) numbered
        where place > 1
        union all
        select row, 'number', own.number,
               'The catalogue has this product as ' || padded.number || '. Has a spreadsheet dropped the zeros? '
               || 'If it is another product, give it another name.'
        from staged own,
             lateral (select substring(own.number_key for length(own.number) + 3) as stem) natural_key,
             lateral (select number, number_key from current_products
                      where number_key > stem || '0'::bytea and number_key < stem || '1'::bytea and name = own.name
                      limit 1) padded
        where verdict = 'new' and own.number ~ '^[1-9][0-9]*$'
          and not exists (select from staged where number_key = padded.number_key)
        union all
        select own.row, 'variant_of', own.parent_number, case
            when own.parent_key = own.number_key then 'A product cannot be a variant of itself.'
            when listed.id is null and stored.id is null then 'There is no such product, in the file or in the catalogue.'
            when listed.parent_key is not null or (listed.id is null and stored.variant_of is not null)
                then 'That product is itself a variant.'
            when exists (select from current_products child where variant_of = own.id
                         and not exists (select from staged where number_key = child.number_key) offset 0)
                then 'This product has variants, so it cannot be one.'
            end
        from staged own
        left join lateral (select id, parent_key from staged where number_key = own.parent_key limit 1) listed on true
        left join lateral (select id, variant_of from current_products where number_key = own.parent_key limit 1) stored on true
        where own.parent_key is not null
    )
    select row, field, value, cause, count(*) over () as total from faults where cause is not null order by row limit $1";

/// What is wrong with a row in the light of the others, or of the catalogue.
#[derive(sqlx::FromRow)]
pub struct Fault {
    pub row: i32,
    pub field: String,
    pub value: String,
    pub cause: String,
    /// How many faults there are in all.
    pub total: i64,
}

pub async fn find(tx: &mut Tx, most: usize) -> Result<Vec<Fault>> {
    tx.execute("create index on staged (number_key); analyze staged (row, verdict, number_key, parent_key)").await?;
    let faults = sqlx::query_as(FAULTS).persistent(false).bind(most as i64);
    let mut faults: Vec<Fault> = faults.fetch_all(&mut **tx).await?;
    faults.iter_mut().for_each(|fault| fault.cause = translated(&fault.cause));
    Ok(faults)
}

fn translated(cause: &str) -> String {
    const _: [&str; 4] = [
        mark!("A product cannot be a variant of itself."),
        mark!("There is no such product, in the file or in the catalogue."),
        mark!("That product is itself a variant."),
        mark!("This product has variants, so it cannot be one."),
    ];
    let between = |start: &str, end: &str| Some(cause.strip_prefix(start)?.rsplit_once(end)?.0);
    if let Some(row) = between("This number is also in row ", ".") {
        t!("This number is also in row {row}.")
    } else if let Some(number) = between("The catalogue has this product as ", ". Has a") {
        t!(
            "The catalogue has this product as {number}. Has a spreadsheet dropped the zeros? If it is another product, give it another name."
        )
    } else {
        translate(cause).to_owned()
    }
}
