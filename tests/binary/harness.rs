use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, Command, Output, Stdio},
    sync::Arc,
    time::Duration,
};

use futures::{SinkExt, StreamExt};
use nix::{
    sys::signal::{Signal, kill},
    unistd::Pid,
};
use reqwest::{
    Method, RequestBuilder,
    cookie::{CookieStore, Jar},
    header::HeaderMap,
    redirect::Policy,
};
use serde_json::{Value, json};
use server::testing::{EmptyDatabase, PASSWORD};
use tokio_tungstenite::{
    MaybeTlsStream, WebSocketStream,
    tungstenite::{self, Message, client::IntoClientRequest},
};

/// The binary with no settings but a free port, in a folder with no `.env`.
pub fn showroom() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_showroom"));
    command.env_clear().env("PATH", std::env::var_os("PATH").unwrap_or_default());
    command
        .env("SHOWROOM_ADDR", "127.0.0.1:0")
        .env("RUST_LOG", "error")
        .current_dir(env!("CARGO_TARGET_TMPDIR"));
    command
}

pub fn run(command: &mut Command, input: &str) -> Output {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // It may have refused its arguments, and gone.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

/// A `showroom serve` that has said it is ready. Dropping it stops it.
pub struct Process {
    child: Child,
    pub url: String,
    pub output: String,
}

impl Process {
    pub fn start(command: &mut Command) -> Self {
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut output = String::new();
        let ready = BufReader::new(child.stdout.take().unwrap()).lines().find_map(|line| {
            let line = line.unwrap();
            output += &format!("{line}\n");
            let address = line.strip_prefix("Showroom is ready at ")?.rsplit([' ', '/']).next()?;
            Some(format!("http://{}", address.trim_end_matches(')')))
        });
        Self { child, url: ready.expect("the server starts"), output }
    }

    pub fn signal(&mut self, signal: Signal) {
        if self.child.try_wait().unwrap().is_none() {
            kill(Pid::from_raw(self.child.id().cast_signed()), signal).unwrap();
        }
    }

    pub fn stop(&mut self, signal: Signal) -> std::process::ExitStatus {
        self.signal(signal);
        self.child.wait().unwrap()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.stop(Signal::SIGTERM);
    }
}

/// A server on a database of its own.
pub struct Site {
    pub process: Process,
    pub database: EmptyDatabase,
}

impl Site {
    pub async fn start() -> Self {
        Self::with(&[]).await
    }

    pub async fn with(settings: &[(&str, &str)]) -> Self {
        let database = EmptyDatabase::create().await;
        let process = Process::start(
            showroom().env("DATABASE_URL", database.url()).envs(settings.iter().copied()),
        );
        Self { process, database }
    }

    /// Runs a command that must succeed, and gives what it printed.
    pub fn command(&self, arguments: &[&str], input: &str) -> String {
        let output =
            run(showroom().env("DATABASE_URL", self.database.url()).args(arguments), input);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub async fn connect(&self) -> tokio::net::TcpStream {
        tokio::net::TcpStream::connect(self.process.url.trim_start_matches("http://"))
            .await
            .unwrap()
    }

    pub fn visitor(&self) -> Client {
        Client::new(&self.process.url)
    }

    /// Adds `name@example.com`, and logs them in.
    pub async fn user(&self, name: &str, role: &str) -> Client {
        let email = format!("{name}@example.com");
        self.command(
            &["user", "add", &email, "--name", name, "--role", role, "--password-stdin"],
            PASSWORD,
        );
        self.visitor().logged_in(&email).await
    }
}

/// A browser's worth of cookies, which follows no redirects.
#[derive(Clone)]
pub struct Client {
    pub url: String,
    pub id: String,
    pub token: Option<String>,
    http: reqwest::Client,
    cookies: Arc<Jar>,
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
}

impl Client {
    pub fn new(url: &str) -> Self {
        let cookies = Arc::new(Jar::default());
        let http = reqwest::Client::builder()
            .cookie_provider(cookies.clone())
            .redirect(Policy::none())
            .no_proxy();
        Self {
            url: url.to_owned(),
            id: String::new(),
            token: None,
            http: http.build().unwrap(),
            cookies,
        }
    }

    pub async fn logged_in(mut self, email: &str) -> Self {
        let me = self
            .api(Method::POST, "/login", json!({"email": email, "password": PASSWORD}))
            .await
            .expect(200);
        me["id"].as_str().unwrap().clone_into(&mut self.id);
        self
    }

    pub fn cookie_header(&self) -> Option<reqwest::header::HeaderValue> {
        self.cookies.cookies(&self.url.parse().unwrap())
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        let request = self.http.request(method, format!("{}{path}", self.url));
        match &self.token {
            Some(token) => request.bearer_auth(token),
            None => request,
        }
    }

    pub async fn get(&self, path: &str) -> Answer {
        Answer::to(self.request(Method::GET, path)).await
    }

    pub async fn form(&self, path: &str, fields: &[(&str, &str)]) -> Answer {
        Answer::to(self.request(Method::POST, path).form(fields)).await
    }

    pub async fn api(&self, method: Method, path: &str, body: Value) -> Answer {
        Answer::to(self.request(method, &format!("/api/v1{path}")).json(&body)).await
    }

    pub async fn conversation_with(&self, other: &Self) -> String {
        self.api(Method::POST, "/conversations", json!({"with": other.id})).await.json()["id"]
            .as_str()
            .unwrap()
            .to_owned()
    }

    /// Opens `/api/v1/live` and waits for `ready`, or gives the status that it was refused with.
    pub async fn socket(&self, origin: Option<&str>) -> Result<Socket, u16> {
        let mut request = format!("{}/api/v1/live", self.url.replace("http", "ws"))
            .into_client_request()
            .unwrap();
        let headers = request.headers_mut();
        headers.extend(self.cookie_header().map(|cookies| (reqwest::header::COOKIE, cookies)));
        headers.extend(origin.map(|origin| (reqwest::header::ORIGIN, origin.parse().unwrap())));
        headers.extend(self.token.as_ref().map(|token| {
            (reqwest::header::AUTHORIZATION, format!("Bearer {token}").parse().unwrap())
        }));
        let mut socket = match tokio_tungstenite::connect_async(request).await {
            Err(tungstenite::Error::Http(refusal)) => return Err(refusal.status().as_u16()),
            connected => Socket(connected.unwrap().0),
        };
        assert_eq!(socket.next().await.unwrap()["type"], "ready");
        Ok(socket)
    }
}

impl Answer {
    pub async fn to(request: RequestBuilder) -> Self {
        let response = request.send().await.unwrap();
        Self {
            status: response.status().as_u16(),
            headers: response.headers().clone(),
            text: response.text().await.unwrap(),
        }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.text).unwrap_or_default()
    }

    /// The JSON of an answer that must have this status.
    #[track_caller]
    pub fn expect(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.text);
        self.json()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    /// Where an answer that must be a 303 leads.
    #[track_caller]
    pub fn redirect(&self) -> &str {
        self.expect(303);
        self.header("location")
    }
}

pub struct Socket(WebSocketStream<MaybeTlsStream<tokio::net::TcpStream>>);

impl Socket {
    pub async fn send(&mut self, frame: impl ToString) {
        // The server may close on an oversized frame before it is all written.
        let _ = self.0.send(Message::text(frame.to_string())).await;
    }

    /// `None` once it has closed.
    pub async fn next(&mut self) -> Option<Value> {
        loop {
            let Some(Message::Text(frame)) = self.receive().await else { return None };
            let frame: Value = serde_json::from_str(&frame).unwrap();
            // It comes when it will.
            if frame["type"] != "presence" {
                return Some(frame);
            }
        }
    }

    /// The code of the next frame, if that closes the socket.
    pub async fn closing_code(&mut self) -> Option<u16> {
        let Some(Message::Close(Some(frame))) = self.receive().await else { return None };
        Some(frame.code.into())
    }

    async fn receive(&mut self) -> Option<Message> {
        tokio::time::timeout(Duration::from_secs(20), self.0.next()).await.unwrap()?.ok()
    }
}
