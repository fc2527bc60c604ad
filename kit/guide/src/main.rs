use guestbook::{book::Book, routes::SITE};
use kit::server::{App, Assets};

#[tokio::main]
async fn main() -> std::io::Result<()> {
    App::new(&SITE, Assets::from_cargo_leptos()?).local(Book::default()).serve().await
}
