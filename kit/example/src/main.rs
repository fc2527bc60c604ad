//! Serves the site folder that its one argument names, on a free port.

use kit::server::{App, Assets};
use kit_example::{backend, routes::SITE};

#[tokio::main]
async fn main() -> std::io::Result<()> {
    tracing_subscriber::fmt().with_writer(std::io::stderr).with_ansi(false).init();
    let assets = Assets::folder("kit-example", std::env::args().nth(1).unwrap_or_default())?;
    let app = App::new(&SITE, assets)
        .local(backend::Gates::default())
        .handle(backend::outer_hook)
        .handle(backend::inner_hook)
        .expect_errors(backend::translate)
        .handle_error(|_, _, shown| shown.code("on_server"));
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    println!("The example is ready at http://{}", listener.local_addr()?);
    axum::serve(listener, app.into_router()).await
}
