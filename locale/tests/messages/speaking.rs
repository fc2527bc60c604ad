use futures::{executor::block_on, future::join, pending, task::noop_waker};
use locale::{Language, Locale, Part, Table, catalogue::Rewording, plural, t};

fn locale(code: &str) -> Locale {
    Locale::of(code.parse().unwrap())
}

fn products(count: i64) -> String {
    plural!(count, "{count} product", "{count} products")
}

#[test]
fn a_tag_is_read_as_people_write_it() {
    for tag in ["de", "DE", " de-AT ", "de_DE"] {
        assert_eq!(tag.parse::<Language>().unwrap().code(), "de");
    }
    assert!(["", "xx", "deu", "-"].iter().all(|tag| tag.parse::<Language>().is_err()));
}

#[test]
fn polish_counts_in_three_forms() {
    let said = locale("pl").run(|| [1, 2, 5, 12, 22, 1012, 1022].map(products).join(", "));
    assert_eq!(
        said,
        "1 produkt, 2 produkty, 5 produktów, 12 produktów, 22 produkty, 1012 produktów, 1022 produkty"
    );
}

#[test]
fn tasks_that_take_turns_on_a_thread_keep_their_languages() {
    let task = |code| {
        locale(code).speak(async {
            pending!();
            locale::language().code()
        })
    };
    let mut both = Box::pin(join(task("de"), task("ja")));
    assert!(both.as_mut().poll(&mut std::task::Context::from_waker(&noop_waker())).is_pending());
    assert_eq!(locale::chosen(), None);
    assert_eq!(block_on(both), ("de", "ja"));
}

#[test]
fn a_panic_leaves_no_language_behind() {
    assert!(std::panic::catch_unwind(|| locale("de").run(|| panic!("in German"))).is_err());
    assert_eq!(locale::chosen(), None);
}

#[test]
fn another_thread_has_the_language_that_is_carried_to_it() {
    let work =
        locale("de").run(|| locale::carry(|| (products(2), locale::in_english(|| products(2)))));
    assert_eq!(
        std::thread::spawn(work).join().unwrap(),
        ("2 Produkte".into(), "2 products".into())
    );
}

#[test]
fn from_right_to_left_a_value_is_isolated() {
    let said = locale("ar").run(|| t!("There is no product {number}.", number = "A-12"));
    assert!(said.contains("\u{2068}A-12\u{2069}"), "{said}");
}

#[test]
fn the_browser_says_what_the_server_says_from_its_pages_part_alone() {
    let rewording =
        Rewording { key: Table::key("", "Price on request"), forms: vec!["Fragen Sie uns".into()] };
    let server = locale("de").reworded(&[rewording]);
    let browser =
        Locale { tables: vec![Table::read(server.for_browser(Part::Shop))], ..server.clone() };
    let say = || {
        [
            t!("Price on request").to_owned(),
            t!("Next page").to_owned(),
            locale::money("1234.50", "EUR"),
        ]
    };
    assert_eq!(server.clone().run(say)[0], "Fragen Sie uns");
    assert_eq!(browser.clone().run(say), server.clone().run(say));
    assert_ne!(server.run(|| t!("Log in first.")), "Log in first.");
    assert_eq!(browser.run(|| t!("Log in first.")), "Log in first.");
}
