//! The index of names' pieces must find what reading every name would.

use model::{Limit, UserId};
use server::{chat, testing::TestDb};

/// Few, so that some are common enough in a section to be read in order. They lie on either side of each kind of section's end.
const LETTERS: [char; 9] = ['a', 'a', 'a', 'b', '%', 'ж', '田', '\u{d7fb}', '\u{20000}'];

fn word(random: &mut fastrand::Rng) -> String {
    (0..random.usize(1..5)).map(|_| LETTERS[random.usize(..LETTERS.len())]).collect()
}

#[tokio::test]
async fn any_search_pages_through_exactly_the_matching_names_in_order() {
    let (db, mut random) = (TestDb::new().await, fastrand::Rng::with_seed(1));
    let me = db.user("Aaa", "viewer").await;
    let names =
        Vec::from_iter((0..3000).map(|_| format!("{} {}", word(&mut random), word(&mut random))));
    let everyone = sqlx::query_as(
        "with added as (
             insert into users (id, name, name_key, email, email_key, role, is_banned)
             select gen_random_uuid(), name, name, place, place, 'viewer', place % 7 = 0
             from unnest($1::text[]) with ordinality given (name, place) returning *
         )
         select name, id from added where not is_banned order by name_key, id",
    );
    let everyone: Vec<(String, uuid::Uuid)> =
        everyone.bind(names).fetch_all(&mut db.database.inspect().await).await.unwrap();
    let searches = (0..30).map(|round| match round % 3 {
        0 => format!("{} {}", word(&mut random), word(&mut random)),
        _ => word(&mut random),
    });
    for search in searches.chain(["a".to_owned(), "zz".to_owned()]) {
        let (mut found, mut after) = (Vec::new(), None);
        loop {
            let page =
                chat::find_people(&db, &me, &search, after.as_deref(), Limit::MOST).await.unwrap();
            found.extend(page.items.iter().map(|person| person.id));
            after = page.next;
            if after.is_none() {
                break;
            }
        }
        let matches =
            everyone.iter().filter(|(name, _)| search.split(' ').all(|word| name.contains(word)));
        assert_eq!(found, Vec::from_iter(matches.map(|&(_, id)| UserId(id))), "{search}");
    }
}
