//! IMAP's commands and their answers, each within a time and a size.
//!
//! `async-imap` would do this too, but it takes a refused SEARCH or FETCH for an empty one, and so
//! would pass over mail in silence.

use std::{sync::Arc, time::Duration};

use formats::mail::LARGEST_MAIL;
use imap_proto::{MailboxDatum, Response, Status};
use rustls::pki_types::ServerName;
use tokio::{
    io::{AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader},
    net::TcpStream,
    time::{Instant, timeout, timeout_at},
};
use tokio_rustls::TlsConnector;

use crate::ground::{error::with_causes, trust};

const TIME_TO_CONNECT: Duration = Duration::from_secs(10);
const TIME_TO_ANSWER: Duration = Duration::from_secs(60);
/// In bytes, for all that the server says to one command.
const LARGEST_ANSWER: u64 = LARGEST_MAIL as u64 + 1024 * 1024;
const MOST_RESPONSES: usize = 10_000;
const CLOSED: &str = "the server closed the connection";

trait Stream: AsyncRead + AsyncWrite + Send + Sync + Unpin {}
impl<T: AsyncRead + AsyncWrite + Send + Sync + Unpin> Stream for T {}

pub type Answer = Vec<Response<'static>>;

pub struct Connection {
    stream: BufReader<Box<dyn Stream>>,
    /// The number of the last command, which is in its tag.
    commands: u64,
    bytes_allowed: u64,
    /// The server may announce new mail in its answer to any command.
    pub has_news: bool,
}

impl Connection {
    fn over(stream: impl Stream + 'static, commands: u64) -> Self {
        let stream = BufReader::new(Box::new(stream) as Box<dyn Stream>);
        Self { stream, commands, bytes_allowed: LARGEST_ANSWER, has_news: false }
    }

    pub async fn dial(host: &str, port: u16) -> Result<Self, String> {
        let dial = async { TcpStream::connect((host, port)).await.map_err(in_words) };
        Ok(Self::over(within(TIME_TO_CONNECT, dial).await?, 0))
    }

    /// Whatever came in the clear and is still unread is dropped, since anyone could have sent it.
    pub async fn encrypted(self, host: &str) -> Result<Self, String> {
        let name = ServerName::try_from(host.to_owned()).map_err(in_words)?;
        let handshake =
            TlsConnector::from(Arc::new(trust::tls())).connect(name, self.stream.into_inner());
        let stream = within(TIME_TO_CONNECT, async { handshake.await.map_err(in_words) }).await?;
        Ok(Self::over(stream, self.commands))
    }

    pub async fn greeting(&mut self) -> Result<(), String> {
        match within(TIME_TO_ANSWER, self.read()).await? {
            Some(Response::Data { status: Status::Ok, .. }) => Ok(()),
            _ => Err("the server did not greet as an IMAP server does".to_owned()),
        }
    }

    pub async fn ask(&mut self, command: &str) -> Result<Answer, String> {
        self.ask_within(TIME_TO_ANSWER, command).await
    }

    pub async fn ask_within(&mut self, time: Duration, command: &str) -> Result<Answer, String> {
        let line = self.tagged(command);
        within(time, self.exchange(&line, false)).await
    }

    /// Sends a command that the server answers by asking for more, which [`Self::finish`] gives.
    pub async fn begin(&mut self, command: &str) -> Result<(), String> {
        let line = self.tagged(command);
        within(TIME_TO_ANSWER, self.exchange(&line, true)).await.map(drop)
    }

    pub async fn finish(&mut self, line: &str) -> Result<Answer, String> {
        within(TIME_TO_ANSWER, self.exchange(line, false)).await
    }

    /// Listens until there is news, or until the time is up. It never stops within a response.
    pub async fn listen(&mut self, time: Duration) -> Result<(), String> {
        let end = Instant::now() + time;
        while !self.has_news && Instant::now() < end {
            let Ok(arrived) = timeout_at(end, self.stream.fill_buf()).await else { break };
            arrived.map_err(in_words)?;
            within(TIME_TO_ANSWER, self.read()).await?;
        }
        Ok(())
    }

    fn tagged(&mut self, command: &str) -> String {
        (self.commands, self.bytes_allowed) = (self.commands + 1, LARGEST_ANSWER);
        format!("A{} {command}", self.commands)
    }

    async fn exchange(&mut self, line: &str, goes_on: bool) -> Result<Answer, String> {
        self.stream.write_all(format!("{line}\r\n").as_bytes()).await.map_err(in_words)?;
        self.stream.flush().await.map_err(in_words)?;
        let (own_tag, mut answer) = (format!("A{}", self.commands), Vec::new());
        while answer.len() < MOST_RESPONSES {
            match self.read().await? {
                Some(Response::Continue(_)) if goes_on => return Ok(answer),
                Some(Response::Done { tag, .. }) if tag.0 != own_tag => {
                    return Err("the server answered another command".to_owned());
                }
                Some(Response::Done { status: Status::Ok, .. }) => return Ok(answer),
                Some(Response::Done { outcome, .. }) => {
                    return Err(said(outcome.information.as_deref()));
                }
                other => answer.extend(other),
            }
        }
        Err("the server's answer does not end".to_owned())
    }

    /// `None` for a remark that is not understood, and that nothing here depends on.
    async fn read(&mut self) -> Result<Option<Response<'static>>, String> {
        let bytes = self.read_bytes().await?;
        match Response::parse(&bytes) {
            Ok((_, Response::Data { status: Status::Bye, outcome })) => {
                Err(format!("{CLOSED}; {}", said(outcome.information.as_deref())))
            }
            Ok((_, response)) => {
                self.has_news |= matches!(response, Response::MailboxData(MailboxDatum::Exists(_)));
                Ok(Some(response.into_owned()))
            }
            Err(_) => {
                let start = String::from_utf8_lossy(&bytes[..bytes.len().min(24)]).to_uppercase();
                let matters =
                    !start.starts_with('*') || start.contains("SEARCH") || start.contains("FETCH");
                if matters { Err("the server's answer is not IMAP".to_owned()) } else { Ok(None) }
            }
        }
    }

    /// A line, which goes on after each literal that it announces.
    async fn read_bytes(&mut self) -> Result<Vec<u8>, String> {
        let (mut bytes, mut stream) = (Vec::new(), (&mut self.stream).take(self.bytes_allowed));
        loop {
            let start = bytes.len();
            stream.read_until(b'\n', &mut bytes).await.map_err(in_words)?;
            let line = &mut bytes[start..];
            if !line.ends_with(b"\n") {
                let is_full = stream.limit() == 0;
                return Err(
                    if is_full { "the server's answer is too large" } else { CLOSED }.to_owned()
                );
            }
            // Some servers give their reasons in their own language, and the parser takes only ASCII.
            line.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'?');
            let Some(length) = literal_length(line) else { break };
            (&mut stream).take(length).read_to_end(&mut bytes).await.map_err(in_words)?;
        }
        self.bytes_allowed = stream.limit();
        Ok(bytes)
    }
}

fn literal_length(line: &[u8]) -> Option<u64> {
    str::from_utf8(line).ok()?.strip_suffix("}\r\n")?.rsplit_once('{')?.1.parse().ok()
}

fn said(reason: Option<&str>) -> String {
    format!("the server said: {:.300}", reason.unwrap_or("no"))
}

fn in_words(error: impl std::error::Error) -> String {
    with_causes(&error)
}

async fn within<T>(
    time: Duration,
    step: impl Future<Output = Result<T, String>>,
) -> Result<T, String> {
    let late = |_| format!("the server did not answer within {} seconds", time.as_secs());
    timeout(time, step).await.map_err(late)?
}

#[cfg(test)]
mod tests {
    use super::*;

    async fn answer_of(script: &str) -> Result<Answer, String> {
        let heard = std::io::Cursor::new(script.as_bytes().to_vec());
        Connection::over(tokio::io::join(heard, tokio::io::sink()), 0).ask("NOOP").await
    }

    #[tokio::test]
    async fn a_mail_that_looks_like_an_answer_is_not_one() {
        let script = "* ODD\r\n* 1 FETCH (UID 1 BODY[] {9}\r\nA1 NO x\r\n)\r\nA1 OK Done\r\n";
        assert_eq!(answer_of(script).await.unwrap().len(), 1);
    }

    #[tokio::test]
    async fn a_refused_or_broken_answer_is_not_an_empty_one() {
        for script in [
            "A1 NO [UNAVAILABLE]Später\r\n",
            "A2 OK Done\r\n",
            "* SEARCH 1 2\r\n",
            "* SEARCH one\r\nA1 OK Done\r\n",
            "* 1 FETCH (BODY[] {99999999999}\r\nA1 OK Done\r\n",
            "* BYE Going down\r\nA1 OK Done\r\n",
        ] {
            assert!(answer_of(script).await.is_err(), "{script}");
        }
    }
}
