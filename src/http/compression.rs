//! Compresses the answers that no cache has compressed, at a level that costs little beside making them.
//!
//! The size of a compressed answer betrays a secret in it to whoever can put their own text beside it (BREACH). A new
//! secret is the answer to a POST, so only GETs are compressed, and a page that shows one says `no-transform`.

use std::io::{self, Write};

use axum::{
    body::{Body, Bytes, HttpBody},
    http::{
        HeaderMap, HeaderName, HeaderValue, Method, StatusCode,
        header::{CACHE_CONTROL, CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE, ETAG, VARY},
        request::Parts,
    },
    response::{IntoResponse, Response},
};
use brotli::CompressorWriter;
use flate2::{Compression, write::GzEncoder};
use futures::{StreamExt, stream};
use kit::server::accepts_encoding;

/// Anything shorter fits in one packet as it is.
const SHORTEST: u64 = 1024;
/// A longer one is compressed piece by piece, and sent as it goes.
const PIECE: usize = 256 * 1024;
const MOST_PIECES_AT_ONCE: usize = 8;
const GZIP_LEVEL: u32 = 2;
const BROTLI_LEVEL: u32 = 1;
const BROTLI_WINDOW_BITS: u32 = 17;

#[derive(Clone, Copy)]
pub enum Encoding {
    Gzip,
    Brotli,
}

enum Encoder {
    Gzip(Box<GzEncoder<Vec<u8>>>),
    Brotli(Box<CompressorWriter<Vec<u8>>>),
}

impl Encoding {
    pub fn for_answering(request: &Parts) -> Option<Self> {
        let accepted = |encoding: &Self| accepts_encoding(&request.headers, encoding.name());
        [Self::Gzip, Self::Brotli]
            .into_iter()
            .find(accepted)
            .filter(|_| request.method == Method::GET)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Brotli => "br",
        }
    }
}

pub async fn compress(response: Response, encoding: Option<Encoding>) -> Response {
    if !is_worth_it(&response) {
        return response;
    }
    let (mut head, body) = response.into_parts();
    if !says(&head.headers, VARY, "accept-encoding") {
        head.headers.append(VARY, HeaderValue::from_static("accept-encoding"));
    }
    let Some(encoding) = encoding else { return Response::from_parts(head, body) };
    head.headers.insert(CONTENT_ENCODING, HeaderValue::from_static(encoding.name()));
    head.headers.remove(CONTENT_LENGTH);
    // A strong tag promises the very bytes.
    if let Some(tag) = head.headers.get(ETAG).filter(|tag| tag.as_bytes().starts_with(b"\"")) {
        let weak = HeaderValue::from_bytes(&[b"W/", tag.as_bytes()].concat());
        head.headers.extend(weak.map(|weak| (ETAG, weak)));
    }
    let mut encoder = Encoder::new(encoding);
    if body.size_hint().exact().is_none_or(|size| size > PIECE as u64) {
        return Response::from_parts(head, encoder.streaming(body));
    }
    let plain = axum::body::to_bytes(body, PIECE).await.map_err(io::Error::other);
    match plain.and_then(|plain| encoder.writer().write_all(&plain)).and_then(|()| encoder.finish())
    {
        Ok(packed) => Response::from_parts(head, packed.into()),
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}

fn is_worth_it(response: &Response) -> bool {
    let headers = response.headers();
    let media_type =
        headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok()?.split(';').next());
    let is_text = |kind: &str| {
        kind.starts_with("text/")
            || ["json", "xml", "javascript"].iter().any(|ending| kind.ends_with(ending))
    };
    !headers.contains_key(CONTENT_ENCODING)
        && response.body().size_hint().upper().is_none_or(|size| size >= SHORTEST)
        && media_type.is_some_and(is_text)
        && !says(headers, CACHE_CONTROL, "no-transform")
}

fn says(headers: &HeaderMap, list: HeaderName, word: &str) -> bool {
    let lines = headers.get_all(list).into_iter().filter_map(|line| line.to_str().ok());
    lines.flat_map(|line| line.split(',')).any(|item| item.trim().eq_ignore_ascii_case(word))
}

impl Encoder {
    fn new(encoding: Encoding) -> Self {
        match encoding {
            Encoding::Gzip => {
                Self::Gzip(Box::new(GzEncoder::new(Vec::new(), Compression::new(GZIP_LEVEL))))
            }
            Encoding::Brotli => Self::Brotli(Box::new(CompressorWriter::new(
                Vec::new(),
                0,
                BROTLI_LEVEL,
                BROTLI_WINDOW_BITS,
            ))),
        }
    }

    /// Whatever has come is sent whenever the source pauses. If the source fails, so does this.
    fn streaming(self, body: Body) -> Body {
        let pieces = body.into_data_stream().flat_map(|chunk| stream::iter(split(chunk)));
        let packed = stream::try_unfold(
            Some((self, pieces.ready_chunks(MOST_PIECES_AT_ONCE))),
            async |state| {
                let Some((mut encoder, mut source)) = state else { return Ok(None) };
                let Some(pieces) = source.next().await else {
                    return Ok(Some((encoder.finish()?, None)));
                };
                for piece in pieces {
                    encoder.writer().write_all(&piece?)?;
                }
                io::Result::Ok(Some((encoder.flush()?, Some((encoder, source)))))
            },
        );
        Body::from_stream(packed)
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Gzip(encoder) => encoder,
            Self::Brotli(encoder) => encoder,
        }
    }

    fn flush(&mut self) -> io::Result<Vec<u8>> {
        // flate2 stops halfway if its buffer fills meanwhile.
        self.writer().flush()?;
        self.writer().flush()?;
        Ok(std::mem::take(match self {
            Self::Gzip(encoder) => encoder.get_mut(),
            Self::Brotli(encoder) => encoder.get_mut(),
        }))
    }

    fn finish(self) -> io::Result<Vec<u8>> {
        match self {
            Self::Gzip(encoder) => encoder.finish(),
            Self::Brotli(encoder) => Ok(encoder.into_inner()),
        }
    }
}

fn split(chunk: Result<Bytes, axum::Error>) -> Vec<io::Result<Bytes>> {
    match chunk {
        Ok(chunk) => chunk.chunks(PIECE).map(|piece| Ok(chunk.slice_ref(piece))).collect(),
        Err(error) => vec![Err(io::Error::other(error))],
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use futures::channel::mpsc;

    use super::*;

    /// As much as can be read of it so far.
    fn unpacked(encoding: Encoding, packed: &[u8]) -> Vec<u8> {
        let mut plain = Vec::new();
        // It fails at the end, because the rest has not come.
        let _ = match encoding {
            Encoding::Gzip => flate2::read::GzDecoder::new(packed).read_to_end(&mut plain),
            Encoding::Brotli => brotli::Decompressor::new(packed, 4096).read_to_end(&mut plain),
        };
        plain
    }

    #[tokio::test]
    async fn each_part_of_a_stream_can_be_read_before_the_next_is_made_and_a_failure_is_passed_on()
    {
        for encoding in [Encoding::Gzip, Encoding::Brotli] {
            let (source, parts) = mpsc::unbounded::<io::Result<Vec<u8>>>();
            let response = ([(CONTENT_TYPE, "text/csv")], Body::from_stream(parts)).into_response();
            let mut answer =
                compress(response, Some(encoding)).await.into_body().into_data_stream();
            let (mut dice, mut sent, mut packed) =
                (fastrand::Rng::with_seed(1), Vec::<u8>::new(), Vec::new());
            for length in [1, 30, 5_000, PIECE + 1] {
                let part: Vec<_> = (0..length).map(|_| dice.u8(b'a'..b'e')).collect();
                sent.extend(&part);
                source.unbounded_send(Ok(part)).unwrap();
                packed.extend(answer.next().await.unwrap().unwrap());
                assert!(unpacked(encoding, &packed) == sent, "{length} in {}", encoding.name());
            }
            source.unbounded_send(Err(io::Error::other("cut"))).unwrap();
            assert!(answer.next().await.unwrap().is_err());
        }
    }
}
