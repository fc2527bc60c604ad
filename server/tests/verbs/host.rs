//! A web server on loopback, for pictures and feeds.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
    time::Duration,
};

use server::{db::Config, testing::TestDb};
use tokio::{
    io::{AsyncBufReadExt, AsyncWriteExt, BufReader},
    net::{TcpListener, TcpStream},
};

#[derive(Clone)]
pub struct Host {
    pub origin: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// For a path, its answers in turn. The last one stays.
    answers: HashMap<String, Vec<Vec<u8>>>,
    asked: Vec<String>,
    open: usize,
    most_open: usize,
}

impl Host {
    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let host = Self {
            origin: format!("http://{}", listener.local_addr().unwrap()),
            state: Arc::default(),
        };
        let serving = host.clone();
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                tokio::spawn(serving.clone().answer(stream));
            }
        });
        host
    }

    /// An installation that may reach it.
    pub async fn db(&self) -> TestDb {
        TestDb::with(Config {
            test_outbound_origin: Some(self.origin.clone()),
            ..Config::default()
        })
        .await
    }

    /// Returns its URL.
    pub fn serve(&self, path: &str, body: impl AsRef<[u8]>) -> String {
        self.state
            .lock()
            .unwrap()
            .answers
            .insert(path.to_owned(), vec![response("200 OK", body.as_ref())]);
        format!("{}{path}", self.origin)
    }

    /// Puts this status, with any headers after it, before the path's other answers.
    pub fn answer_first(&self, path: &str, head: &str) -> String {
        self.state
            .lock()
            .unwrap()
            .answers
            .entry(path.to_owned())
            .or_default()
            .insert(0, response(head, b""));
        format!("{}{path}", self.origin)
    }

    /// The paths that were asked for since the last call, sorted.
    pub fn take_asked(&self) -> Vec<String> {
        let mut asked = std::mem::take(&mut self.state.lock().unwrap().asked);
        asked.sort();
        asked
    }

    pub fn most_at_once(&self) -> usize {
        self.state.lock().unwrap().most_open
    }

    async fn answer(self, mut stream: TcpStream) {
        let mut lines = BufReader::new(&mut stream).lines();
        let path = lines.next_line().await.unwrap().unwrap().split(' ').nth(1).unwrap().to_owned();
        while lines.next_line().await.unwrap().is_some_and(|line| !line.is_empty()) {}
        let answer = {
            let state = &mut *self.state.lock().unwrap();
            state.open += 1;
            state.most_open = state.most_open.max(state.open);
            state.asked.push(path.clone());
            match state.answers.get_mut(&path) {
                Some(answers) if answers.len() > 1 => answers.remove(0),
                Some(answers) => answers[0].clone(),
                None => response("404 Not Found", b""),
            }
        };
        tokio::time::sleep(Duration::from_millis(100)).await;
        self.state.lock().unwrap().open -= 1;
        let _ = stream.write_all(&answer).await;
    }
}

fn response(head: &str, body: &[u8]) -> Vec<u8> {
    let length = if head.contains("content-length") {
        String::new()
    } else {
        format!("content-length: {}\r\n", body.len())
    };
    [format!("HTTP/1.1 {head}\r\n{length}connection: close\r\n\r\n").as_bytes(), body].concat()
}
