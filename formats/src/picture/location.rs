//! Takes out of a picture's file where it was taken, and leaves its pixels as they are.

use std::ops::Range;

use image::metadata::Orientation;

const EXIF: &[u8] = b"Exif\0\0";
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n";
/// What a PNG needs to be drawn, and to move.
const PNG_CHUNKS: [&[u8]; 15] = [
    b"IHDR", b"PLTE", b"IDAT", b"IEND", b"tRNS", b"gAMA", b"cHRM", b"sRGB", b"iCCP", b"cICP",
    b"sBIT", b"pHYs", b"acTL", b"fcTL", b"fdAT",
];
/// HEIF's, and AVIF's.
const BRANDS: [&[u8]; 8] = [b"heic", b"heix", b"hevc", b"hevx", b"mif1", b"msf1", b"avif", b"avis"];
const TIFF_HEADERS: [&[u8]; 2] = [b"II*\0", b"MM\0*"];
/// With its first directory straight after it, as cameras write EXIF.
const EXIF_HEADERS: [&[u8]; 2] = [b"II*\0\x08\0\0\0", b"MM\0*\0\0\0\x08"];
const XMP: [(&[u8], &[u8]); 2] = [(b"<x:xmpmeta", b"</x:xmpmeta>"), (b"<rdf:RDF", b"</rdf:RDF>")];
const GPS_DIRECTORY: usize = 0x8825;
const LAST_GPS_TAG: usize = 0x1f;
/// No real file has more blocks of EXIF, or more tags in a directory. A made-up one could cost a square of its size.
const MOST_BLOCKS: usize = 64;
const MOST_TAGS: usize = 256;

/// `None` if it is no picture.
pub fn without_location(file: &[u8]) -> Option<Vec<u8>> {
    let at =
        |place: usize, word: &[u8]| file.get(place..).is_some_and(|rest| rest.starts_with(word));
    let rebuilt = if at(0, b"\xff\xd8\xff") {
        jpeg(file)
    } else if at(0, PNG) {
        Some(png(file))
    } else if at(0, b"GIF8")
        || (at(0, b"RIFF") && at(8, b"WEBP"))
        || (at(4, b"ftyp") && BRANDS.iter().any(|brand| at(8, brand)))
        || TIFF_HEADERS.iter().any(|header| at(0, header))
    {
        None
    } else {
        return None;
    };
    Some(rebuilt.unwrap_or_else(|| blanked(file)))
}

/// Keeps what it is drawn from, and which way up it is. A phone's second picture or video, after the end, goes too.
fn jpeg(file: &[u8]) -> Option<Vec<u8>> {
    let (mut kept, mut rest) = (file[..2].to_vec(), &file[2..]);
    loop {
        let marker = match *rest {
            [0xff, 0xff, ..] => {
                rest = &rest[1..];
                continue;
            }
            [] | [0xff, 0xd9, ..] => return Some([&kept[..], b"\xff\xd9"].concat()),
            [0xff, marker, ..] => marker,
            _ => return None,
        };
        let mut end = 2 + usize::from(u16::from_be_bytes(*rest.get(2..)?.first_chunk()?));
        let content = rest.get(4..end)?;
        if marker == 0xda {
            // A scan's data runs until a marker that is not an escape or a restart.
            let is_marker =
                |pair: &[u8]| pair[0] == 0xff && !matches!(pair[1], 0 | 0xd0..=0xd7 | 0xff);
            end = rest[end..]
                .windows(2)
                .position(is_marker)
                .map_or(rest.len(), |length| end + length);
        }
        match marker {
            0xe1 => {
                if let Some(exif) = content.strip_prefix(EXIF).and_then(only_orientation) {
                    kept.extend([&[0xff, 0xe1, 0, 34], EXIF, &exif].concat());
                }
            }
            0xe2 if !content.starts_with(b"ICC_PROFILE") => {}
            0xe3..=0xed | 0xef | 0xfe => {}
            _ => kept.extend(&rest[..end]),
        }
        rest = &rest[end..];
    }
}

fn png(file: &[u8]) -> Vec<u8> {
    let (mut kept, mut rest) = (PNG.to_vec(), &file[PNG.len()..]);
    while let Some(length) = rest.first_chunk().map(|&length| u32::from_be_bytes(length) as usize) {
        let Some((chunk, after)) = rest.split_at_checked(length + 12) else { break };
        let (kind, content) = chunk[4..length + 8].split_at(4);
        if PNG_CHUNKS.contains(&kind) {
            kept.extend(chunk);
        } else if let Some(exif) = only_orientation(content).filter(|_| kind == b"eXIf") {
            let (named, mut sum) = ([kind, &exif].concat(), flate2::Crc::new());
            sum.update(&named);
            kept.extend([&[0, 0, 0, 26][..], &named, &sum.sum().to_be_bytes()].concat());
        }
        if kind == b"IEND" {
            return kept;
        }
        rest = after;
    }
    // It was cut short, and what there is of its pixels may still be shown.
    if rest.get(4..8) == Some(b"IDAT") { [&kept, rest].concat() } else { kept }
}

/// 26 bytes of EXIF with that one tag, unless the picture is upright as it is.
fn only_orientation(exif: &[u8]) -> Option<Vec<u8>> {
    let turn =
        Orientation::from_exif_chunk(exif).filter(|&turn| turn != Orientation::NoTransforms)?;
    Some(
        [EXIF_HEADERS[1], b"\0\x01\x01\x12\0\x03\0\0\0\x01\0", &[turn.to_exif()], &[0; 6]].concat(),
    )
}

/// For the formats that point to their parts by offset: EXIF's position and all XMP are overwritten where they lie.
fn blanked(file: &[u8]) -> Vec<u8> {
    let mut blanked = file.to_vec();
    let labelled = places_of(file, EXIF).map(|place| place + EXIF.len());
    let bare = EXIF_HEADERS.iter().flat_map(|header| places_of(file, header));
    for start in [0].into_iter().chain(bare).chain(labelled).take(MOST_BLOCKS) {
        for span in gps_spans(&file[start..]).unwrap_or_default() {
            blanked[start..].get_mut(span).into_iter().for_each(|bytes| bytes.fill(0));
        }
    }
    for (opening, closing) in XMP {
        let mut from = 0;
        while let Some(start) = places_of(&file[from..], opening).next().map(|place| from + place)
            && let Some(length) = places_of(&file[start..], closing).next()
        {
            from = start + length + closing.len();
            blanked[start..from].fill(b' ');
        }
    }
    blanked
}

/// The directory of a position's tags, and each value that lies outside it.
fn gps_spans(tiff: &[u8]) -> Option<Vec<Range<usize>>> {
    let is_big_endian = TIFF_HEADERS.iter().position(|header| tiff.starts_with(header))? == 1;
    let number = |place: usize, width: usize| {
        let (bytes, join) = (tiff.get(place..place + width)?.iter(), |number, &byte| {
            number << 8 | usize::from(byte)
        });
        Some(if is_big_endian { bytes.fold(0, join) } else { bytes.rfold(0, join) })
    };
    let tags = |directory: usize| {
        (0..number(directory, 2).unwrap_or(0).min(MOST_TAGS))
            .map(move |place| directory + 2 + place * 12)
    };
    let directory =
        number(tags(number(4, 4)?).find(|&tag| number(tag, 2) == Some(GPS_DIRECTORY))? + 8, 4)?;
    // A pointer that an editor has left behind may lead anywhere, and what is there must stay.
    if directory < 8 || tags(directory).any(|tag| number(tag, 2).is_none_or(|id| id > LAST_GPS_TAG))
    {
        return None;
    }
    let values = tags(directory).filter_map(|tag| {
        let width = *[1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8].get(number(tag + 2, 2)?)?;
        let (size, start) = (width * number(tag + 4, 4)?, number(tag + 8, 4)?);
        (size > 4).then(|| start..start + size.min(4096))
    });
    Some(values.chain(std::iter::once(directory..tags(directory).next_back()? + 12)).collect())
}

fn places_of(file: &[u8], word: &[u8]) -> impl Iterator<Item = usize> {
    file.windows(word.len())
        .enumerate()
        .filter_map(move |(place, bytes)| (bytes[0] == word[0] && bytes == word).then_some(place))
}

#[cfg(test)]
mod tests {
    use image::{
        ImageEncoder, Rgb, RgbImage,
        codecs::{jpeg::JpegEncoder, png::PngEncoder, webp::WebPEncoder},
    };

    use super::*;
    use crate::picture::decode;

    /// Turned a quarter, and with a latitude whose 24 bytes say where.
    const TURNED_AT_A_PLACE: &[u8] = b"MM\0*\0\0\0\x08\0\x02\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\x88\x25\0\x04\0\0\0\x01\0\0\0\x26\0\0\0\0\
        \0\x01\0\x02\0\x05\0\0\0\x03\0\0\0\x38\0\0\0\0a secret place, 24 bytes";
    const PACKET: &[u8] = b"<x:xmpmeta><exif:GPSLatitude>secret</exif:GPSLatitude></x:xmpmeta>";

    fn has_secret(file: &[u8]) -> bool {
        places_of(file, b"secret").next().is_some()
    }

    fn photos() -> [Vec<u8>; 3] {
        fn write(mut encoder: impl ImageEncoder) {
            encoder.set_exif_metadata(TURNED_AT_A_PLACE.to_vec()).unwrap();
            RgbImage::from_fn(40, 30, |x, y| Rgb([(x * y) as u8, 255, x as u8]))
                .write_with_encoder(encoder)
                .unwrap();
        }
        let [mut jpeg, mut png, mut webp] = [const { Vec::new() }; 3];
        write(JpegEncoder::new(&mut jpeg));
        write(PngEncoder::new(&mut png));
        write(WebPEncoder::new_lossless(&mut webp));
        [[&jpeg, &b"a secret video"[..]].concat(), png, webp]
    }

    #[test]
    fn a_photo_keeps_its_pixels_and_its_way_up_and_loses_its_place() {
        for photo in photos() {
            let cleaned = without_location(&photo).unwrap();
            assert!(has_secret(&photo) && !has_secret(&cleaned));
            let [before, after] = [photo, cleaned].map(|file| decode(&file).unwrap());
            assert!(before.pixels == after.pixels && after.orientation == Orientation::Rotate90);
        }
    }

    #[test]
    fn a_heic_or_a_tiff_loses_its_place_and_nothing_in_it_moves() {
        let heic =
            [b"\0\0\0\x18ftypheic....\0\0\0\x06", EXIF, TURNED_AT_A_PLACE, PACKET, b"pixels"]
                .concat();
        for file in [heic, [TURNED_AT_A_PLACE, b"pixels"].concat()] {
            let cleaned = without_location(&file).unwrap();
            assert!(
                !has_secret(&cleaned)
                    && cleaned.len() == file.len()
                    && cleaned.ends_with(b"pixels")
            );
        }
        assert_eq!(without_location(PACKET), None);
        for stale in [0, 0x38] {
            let mut tiff = TURNED_AT_A_PLACE.to_vec();
            tiff[33] = stale;
            assert_eq!(without_location(&tiff), Some(tiff));
        }
    }

    #[test]
    fn no_damage_makes_it_panic() {
        let (mut dice, photos) = (fastrand::Rng::with_seed(1), photos());
        for round in 0..3000 {
            let mut file = photos[round % 3].clone();
            for _ in 0..dice.usize(1..6) {
                let place = dice.usize(12..file.len());
                file[place] = [0, 0xff, dice.u8(..)][dice.usize(..3)];
            }
            file.truncate(dice.usize(12..file.len() * 2));
            assert!(without_location(&file).is_some());
        }
    }
}
