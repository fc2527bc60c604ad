use std::io::Cursor;

use futures::TryStreamExt;
use model::{
    catalogue::CategoryForm,
    site::{ContactDetails, HomeForm, PageForm, PolicyForm},
};
use server::{
    Actor::{System, Visitor},
    Db,
    catalogue::{
        self, Shelf, category_tree,
        feed::{self, Feed, Publisher},
        sections,
    },
    site::{self, pages},
    testing::TestDb,
};

use crate::{field_error, import::import, refusal};

fn home(categories: &[&str], products: &str) -> HomeForm {
    let categories = categories.iter().copied().map(str::to_owned).collect();
    HomeForm { categories, products: products.to_owned(), ..HomeForm::default() }
}

fn page(title: &str, body: &str) -> PageForm {
    PageForm { title: title.to_owned(), slug: String::new(), body: body.to_owned() }
}

async fn read(db: &Db, feed: Feed) -> String {
    let publisher = Publisher {
        company: "Nuts & Bolts".to_owned(),
        origin: "https://shop.example".to_owned(),
        own_path: "/feed".to_owned(),
        product_path: |product| format!("/{}", product.number),
        picture_path: |picture| format!("/{}", picture.id),
    };
    feed::stream(db, feed, publisher).await.unwrap().try_collect().await.unwrap()
}

/// The text of each element of that name.
fn texts<'a>(xml: &'a str, name: &str) -> Vec<&'a str> {
    xml.split(&format!("<{name}>")).skip(1).map(|rest| rest.split('<').next().unwrap()).collect()
}

#[tokio::test]
async fn the_home_page_takes_published_products_and_categories_in_order() {
    let db = TestDb::new().await;
    let file = "sku,name,category,published\nA,Lamp,Light > Desk,true\nB,Rug,Home,true\n\"1,5\",Jug,,true\nD,Vase,Glass,false\n";
    import(&db, file).await;
    let set = async |form: HomeForm| site::set_home(&db, &System, &form).await;
    assert_eq!(
        field_error(set(home(&[], "A\nD, Z")).await, "products"),
        "There is no published product D or Z."
    );
    assert!(field_error(set(home(&["Glass"], "")).await, "categories").contains("Glass"));

    set(home(&["Light", "Home", "Light"], "b, a\n\n1,5\nB")).await.unwrap();
    assert_eq!(site::home_form(&db, &System).await.unwrap(), home(&["Light", "Home"], "B\nA\n1,5"));
    set(home(&["Home"], "A")).await.unwrap();
    let shown = site::get(&db, &Visitor).await.unwrap();
    assert_eq!((shown.categories.concat(), shown.products.len()), ("Home".to_owned(), 1));
    let editor = db.user("Ed", "editor").await;
    assert_eq!(refusal(site::set_home(&db, &editor, &home(&[], "")).await), 403);
}

#[tokio::test]
async fn the_footer_and_the_question_box_tell_the_same_hours() {
    let db = TestDb::new().await;
    let contact = ContactDetails { opening_hours: "9 to 5".into(), ..Default::default() };
    site::set_contact(&db, &System, &contact).await.unwrap();
    assert_eq!(site::get(&db, &Visitor).await.unwrap().contact, contact);
    assert_eq!(server::inbox::terms::get(&db, &Visitor).await.unwrap().opening_hours, "9 to 5");
}

#[tokio::test]
async fn a_banner_is_kept_in_each_width_until_it_is_removed() {
    let db = TestDb::new().await;
    let mut png = Cursor::new(Vec::new());
    image::RgbImage::new(700, 8).write_to(&mut png, image::ImageFormat::Png).unwrap();
    site::set_banner(&db, &System, Some(png.into_inner())).await.unwrap();
    assert_eq!(refusal(site::set_banner(&db, &System, Some("no picture")).await), 422);
    let banner = site::get(&db, &Visitor).await.unwrap().banner.clone().unwrap();
    assert_eq!(banner.widths, [640, 700]);
    let file = async || site::banner_file(&db, &Visitor, banner.id, 640).await;
    assert_eq!(file().await.unwrap().media_type, "image/jpeg");
    site::set_banner(&db, &System, None::<Vec<u8>>).await.unwrap();
    assert_eq!(refusal(file().await.map(drop)), 404);
    assert_eq!(site::get(&db, &Visitor).await.unwrap().banner, None);
}

#[tokio::test]
async fn pages_are_sanitised_have_one_address_each_and_are_at_most_fifty() {
    let db = TestDb::new().await;
    let create = async |title: &str| pages::create(&db, &System, &page(title, "")).await;
    let get = async |slug: &str| pages::get(&db, &Visitor, slug).await;
    assert_eq!(create("Legal notice").await.unwrap(), "legal-notice");
    assert!(field_error(create("Legal  Notice!").await, "slug").contains("already"));
    pages::update(&db, &System, "legal-notice", &page("Terms", "**Ours** <b>")).await.unwrap();
    let terms = get("terms").await.unwrap();
    assert_eq!(terms.html, "<p><strong>Ours</strong> &lt;b&gt;</p>\n");
    assert_eq!(terms.summary, "Ours <b>");
    for slug in ["legal-notice", "\0"] {
        assert_eq!(refusal(get(slug).await.map(drop)), 404);
    }

    for number in 2..=50 {
        create(&number.to_string()).await.unwrap();
    }
    assert_eq!(refusal(create("More").await), 409);
    assert_eq!(refusal(pages::delete(&db, &Visitor, "terms").await), 401);
    pages::delete(&db, &System, "terms").await.unwrap();
    let listed = site::get(&db, &Visitor).await.unwrap().pages.clone();
    assert_eq!((listed.len(), &*listed[0].title), (49, "2"));
}

#[tokio::test]
async fn a_category_takes_its_title_along_and_keeps_it_in_a_merger() {
    let db = TestDb::new().await;
    import(&db, "sku,name,category\n1,Lamp,Light > Desk\n2,Rug,Home\n").await;
    let update = async |path: &str, name: &str, title: Option<&str>| {
        let (name, title) = (Some(name.to_owned()), title.map(str::to_owned));
        let form = CategoryForm { name, description: title.clone(), title, ..Default::default() };
        category_tree::update(&db, &System, path, form).await.unwrap();
    };
    let titles = async || {
        let all = sections::all(&db, &Visitor).await.unwrap();
        Vec::from_iter(all.iter().map(|section| section.title.clone())).join(", ")
    };
    update("Light > Desk", "Light > Desk", Some("Desk lamps")).await;
    update("Home", "Home", Some("At home")).await;
    site::set_home(&db, &System, &home(&["Light > Desk"], "")).await.unwrap();
    assert_eq!(titles().await, "At home, Light, Desk lamps");

    update("Light", "Home", Some("Lamps")).await;
    assert_eq!(titles().await, "At home, Desk lamps");
    assert_eq!(site::get(&db, &Visitor).await.unwrap().categories, ["Home > Desk"]);
    assert_eq!(
        sections::find(&db, &Visitor, "Home > Desk").await.unwrap().unwrap().1,
        "Desk lamps"
    );

    category_tree::delete(&db, &System, "Home > Desk").await.unwrap();
    import(&db, "sku,category\n1,Home > Desk\n").await;
    assert_eq!(titles().await, "At home, Desk");
}

#[tokio::test]
async fn a_section_is_found_beyond_the_menu_but_only_with_a_published_product() {
    let db = TestDb::new().await;
    let rows: String = (0..501).map(|n| format!("{n},Lamp,Row {n:03} > Top,true\n")).collect();
    import(&db, format!("sku,name,category,published\n{rows}X,Draft,Hidden,false\n")).await;
    for (path, title) in [
        ("Row 500", Some("Row 500")),
        ("Row 500 > Top", Some("Top")),
        ("Row", None),
        ("Hidden", None),
        ("\0", None),
    ] {
        let found = sections::find(&db, &Visitor, path).await.unwrap();
        assert_eq!(found.as_ref().map(|(section, _)| &*section.title), title, "{path}");
    }
}

#[tokio::test]
async fn a_feed_has_each_published_product_once_across_batches() {
    let db = TestDb::new().await;
    let rows: String = (1..=450).map(|n| format!("{n},Lamp,5,{}\n", n != 7)).collect();
    import(&db, format!("sku,name,price,published\n{rows}")).await;
    let published = Vec::from_iter((1..=450).filter(|&n| n != 7).map(|n| n.to_string()));
    assert_eq!(texts(&read(&db, Feed::Google).await, "g:id"), published);
    let atom = read(&db, Feed::Atom).await;
    assert_eq!(texts(&atom, "entry").len(), 449);
    assert!(atom.ends_with("</feed>\n"));
}

#[tokio::test]
async fn googles_feed_has_what_can_be_bought_and_no_hidden_figure() {
    let db = TestDb::new().await;
    let file = "sku,name,price,stock,brand,parent\n1,Cap,9,,A & B,\n2,Cap <red>,12.34,0,,1\n3,Rug,50,,,\n4,Vase,,2,,\n";
    import(&db, file).await;
    let xml = read(&db, Feed::Google).await;
    assert_eq!(texts(&xml, "title"), ["Nuts &amp; Bolts", "Cap &lt;red&gt;", "Rug"]);
    assert_eq!(texts(&xml, "g:brand"), ["A &amp; B"]);
    assert_eq!(texts(&xml, "g:item_group_id"), ["1"]);
    assert_eq!(texts(&xml, "g:price"), ["12.34 USD", "50.00 USD"]);
    assert_eq!(texts(&xml, "g:availability"), ["out_of_stock", "in_stock"]);
    assert!(read(&db, Feed::Atom).await.contains("$12.34"));

    let hidden =
        PolicyForm { prices: "signed_in".into(), stock: "nothing".into(), ..Default::default() };
    site::set_policy(&db, &System, &hidden).await.unwrap();
    let xml = read(&db, Feed::Google).await;
    assert_eq!(texts(&xml, "g:id"), ["2", "3", "4"]);
    assert!(!xml.contains("price") && !xml.contains("availability"));
    assert!(!read(&db, Feed::Atom).await.contains('$'));
}

#[tokio::test]
async fn googles_feed_has_a_family_by_whichever_of_it_has_the_price() {
    let db = TestDb::new().await;
    import(&db, "sku,name,price,parent\n1,Cap,9,\n2,Red,,1\n3,Towel,,\n4,Navy,5,3\n").await;
    assert_eq!(texts(&read(&db, Feed::Google).await, "title")[1..], ["Cap", "Towel – Navy"]);
}

#[tokio::test]
async fn open_pages_are_told_to_load_again_when_prices_are_hidden() {
    let db = TestDb::new().await;
    let revision = || catalogue::revision(&db, &Visitor, Shelf::Published).unwrap();
    let before = revision();
    let hidden = PolicyForm { prices: "never".into(), stock: "count".into(), ..Default::default() };
    site::set_policy(&db, &System, &hidden).await.unwrap();
    assert!(revision() > before);
}
