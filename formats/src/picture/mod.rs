//! Uploaded pictures. What is stored is a fresh encoding, so nothing of an upload's metadata is kept.

mod colour;
pub mod icon;
mod location;
mod transparency;

use std::io::Cursor;

use colour::Profile;
use image::{
    DynamicImage, ImageDecoder, ImageFormat, ImageReader,
    codecs::{
        jpeg::JpegEncoder,
        png::{CompressionType, FilterType, PngEncoder},
    },
    metadata::Orientation,
};
use locale::t;
pub use location::without_location;
use model::Invalid;
use tokio::sync::Semaphore;

pub const LARGEST_PICTURE: usize = model::LARGEST_FILE;
const MOST_PIXELS: u64 = 60_000_000;
/// A stored picture is no taller than this many times the widest size.
const TALLEST: u32 = 2;
const TALLEST_PREVIEW: u32 = 8;
const JPEG_QUALITY: u8 = 85;

/// The largest picture takes a quarter of a gigabyte to decode.
static DECODING: Semaphore = Semaphore::const_new(1);

pub struct Decoded {
    pub pixels: DynamicImage,
    /// Applied after shrinking, when there is less to turn.
    pub orientation: Orientation,
    /// Likewise.
    profile: Option<Profile>,
}

pub struct Encoded {
    pub width: u32,
    pub height: u32,
    pub media_type: &'static str,
    pub bytes: Vec<u8>,
}

/// Decodes an upload and runs `work` on it, one at a time and off the async threads.
pub async fn process<T: Send + 'static>(
    upload: impl AsRef<[u8]> + Send + 'static,
    work: impl FnOnce(Decoded) -> Result<T, Invalid> + Send + 'static,
) -> Result<T, Invalid> {
    let turn = DECODING.acquire().await;
    let decoding = tokio::task::spawn_blocking(locale::carry(move || {
        let _turn = turn;
        work(decode(upload.as_ref())?)
    }));
    // A decoder that panics has met a file that it cannot read.
    decoding.await.unwrap_or_else(|_| Err(unreadable()))
}

/// The format is told by the content, never by the file's name.
fn decode(upload: &[u8]) -> Result<Decoded, Invalid> {
    if upload.len() > LARGEST_PICTURE {
        return Err(Invalid::new(t!("A picture can be 20 MB at most.")));
    }
    let reader =
        ImageReader::new(Cursor::new(upload)).with_guessed_format().map_err(|_| unreadable())?;
    // Icons are only written here.
    if reader.format().is_some_and(|format| matches!(format, ImageFormat::Ico | ImageFormat::Bmp)) {
        return Err(unreadable());
    }
    let mut decoder = reader.into_decoder().map_err(|_| unreadable())?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(Invalid::new(t!("A picture can be 60 megapixels at most.")));
    }
    if decoder.total_bytes() > MOST_PIXELS * 4 {
        return Err(Invalid::new(t!(
            "A picture of 16 bits a colour can be 30 megapixels at most."
        )));
    }
    let orientation = decoder.orientation().map_err(|_| unreadable())?;
    let profile = decoder.icc_profile().ok().flatten().and_then(|icc| Profile::read(&icc));
    if let Some(pixels) = profile.as_ref().and_then(|profile| profile.decode_inks(upload)) {
        return Ok(Decoded { pixels, orientation, profile: None });
    }
    let pixels = DynamicImage::from_decoder(decoder).map_err(|_| unreadable())?;
    Ok(Decoded { pixels, orientation, profile })
}

/// The middle square as a PNG, upright.
pub fn square(whole: Decoded, side: u32) -> Result<Vec<u8>, Invalid> {
    let (width, height) = (whole.pixels.width(), whole.pixels.height());
    let least = width.min(height);
    let square = transparency::resized(whole.pixels, |pixels| {
        let middle = image::imageops::crop_imm(
            pixels,
            (width - least) / 2,
            (height - least) / 2,
            least,
            least,
        );
        image::imageops::thumbnail(&*middle, side, side).into()
    });
    let mut square = DynamicImage::from(colour::in_srgb(square, whole.profile));
    square.apply_orientation(whole.orientation);
    let mut png = Cursor::new(Vec::new());
    square.write_to(&mut png, ImageFormat::Png).map_err(|_| unreadable())?;
    Ok(png.into_inner())
}

/// Upright and never enlarged, the narrowest first: JPEG, or PNG if any of it is see-through.
pub fn in_widths(whole: Decoded, widths: &[u32]) -> Result<Vec<Encoded>, Invalid> {
    no_taller_than(whole, widths, TALLEST)
}

/// As [`in_widths`] in one width, and tall enough that a screenshot of a whole page can be read.
pub fn preview(whole: Decoded, width: u32) -> Result<Encoded, Invalid> {
    no_taller_than(whole, &[width], TALLEST_PREVIEW)?.pop().ok_or_else(unreadable)
}

fn no_taller_than(whole: Decoded, widths: &[u32], tallest: u32) -> Result<Vec<Encoded>, Invalid> {
    use Orientation::*;
    let widest = widths.last().copied().unwrap_or(1);
    let is_on_its_side =
        matches!(whole.orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH);
    let room = if is_on_its_side { (widest * tallest, widest) } else { (widest, widest * tallest) };
    let mut largest = whole.pixels;
    if largest.width() > room.0 || largest.height() > room.1 {
        largest = transparency::resized(largest, |pixels| pixels.thumbnail(room.0, room.1));
    }
    largest.apply_orientation(whole.orientation);
    let rgba = colour::in_srgb(largest, whole.profile);
    let is_opaque = rgba.pixels().all(|pixel| pixel[3] == u8::MAX);
    let largest = DynamicImage::from(rgba);
    let largest = if is_opaque { largest.into_rgb8().into() } else { largest };
    let narrower = widths.iter().filter(|&&width| width < largest.width());
    let smaller = narrower.map(|&width| {
        encode(&transparency::resized(largest.clone(), |pixels| pixels.thumbnail(width, u32::MAX)))
    });
    smaller.chain([encode(&largest)]).collect()
}

fn encode(picture: &DynamicImage) -> Result<Encoded, Invalid> {
    let (media_type, bytes) = if picture.color().has_alpha() {
        ("image/png", encode_png(picture)?)
    } else {
        let mut jpeg = Vec::new();
        let encoder = JpegEncoder::new_with_quality(&mut jpeg, JPEG_QUALITY);
        picture.write_with_encoder(encoder).map_err(|_| unreadable())?;
        ("image/jpeg", jpeg)
    };
    Ok(Encoded { width: picture.width(), height: picture.height(), media_type, bytes })
}

fn encode_png(picture: &DynamicImage) -> Result<Vec<u8>, Invalid> {
    let mut png = Vec::new();
    let encoder =
        PngEncoder::new_with_quality(&mut png, CompressionType::Default, FilterType::Adaptive);
    picture.write_with_encoder(encoder).map_err(|_| unreadable())?;
    Ok(png)
}

fn unreadable() -> Invalid {
    Invalid::new(t!("This could not be read as a picture. Choose a JPEG, PNG, WebP or GIF."))
}

#[cfg(test)]
mod tests {
    use image::{ImageEncoder, Rgb, RgbImage, RgbaImage};

    use super::*;

    /// TIFF data with one tag, which says to turn the picture a quarter clockwise.
    const TURNED: &[u8] =
        b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0secret place";

    fn photo() -> Decoded {
        let white_on_the_left =
            RgbImage::from_fn(400, 300, |x, _| Rgb([if x < 200 { 255 } else { 0 }; 3]));
        let mut jpeg = Vec::new();
        let mut encoder = JpegEncoder::new(&mut jpeg);
        encoder.set_exif_metadata(TURNED.to_vec()).unwrap();
        white_on_the_left.write_with_encoder(encoder).unwrap();
        decode(&jpeg).unwrap()
    }

    #[test]
    fn a_photo_is_turned_upright_and_loses_its_metadata() {
        let sizes = in_widths(photo(), &[150, 640]).unwrap().into_iter().map(|file| file.bytes);
        let files = sizes.chain([square(photo(), 192).unwrap()]);
        for (file, size) in files.zip([(150, 200), (300, 400), (192, 192)]) {
            let stored = image::load_from_memory(&file).unwrap().to_luma8();
            assert_eq!(stored.dimensions(), size);
            assert!(stored[(140, 10)].0[0] > 200 && stored[(10, size.1 - 10)].0[0] < 50);
            assert!(!file.windows(6).any(|bytes| bytes == b"secret"));
        }
    }

    #[test]
    fn each_format_is_told_by_its_content_and_keeps_its_transparency() {
        for format in [ImageFormat::Png, ImageFormat::WebP, ImageFormat::Gif] {
            let mut upload = Cursor::new(Vec::new());
            RgbaImage::new(8, 4).write_to(&mut upload, format).unwrap();
            let files = in_widths(decode(upload.get_ref()).unwrap(), &[320]).unwrap();
            assert_eq!((files.len(), files[0].width, files[0].media_type), (1, 8, "image/png"));
        }
    }

    fn stored(picture: &RgbaImage, icc: Option<Vec<u8>>) -> Vec<RgbaImage> {
        let mut png = Vec::new();
        let mut encoder = PngEncoder::new(&mut png);
        icc.into_iter().for_each(|icc| encoder.set_icc_profile(icc).unwrap());
        picture.write_with_encoder(encoder).unwrap();
        let sizes =
            in_widths(decode(&png).unwrap(), &[3, 7]).unwrap().into_iter().map(|file| file.bytes);
        let files = sizes.chain([square(decode(&png).unwrap(), 7).unwrap()]);
        files.map(|file| image::load_from_memory(&file).unwrap().into_rgba8()).collect()
    }

    #[test]
    fn a_colour_profile_is_applied_and_a_damaged_one_is_not() {
        let orange = RgbaImage::from_pixel(16, 16, image::Rgba([200, 100, 50, 255]));
        let display_p3 = moxcms::ColorProfile::new_display_p3().encode().unwrap();
        // By the matrices of CSS Color 4.
        for (icc, expected) in [(display_p3, [215, 93, 31]), (b"damaged".to_vec(), [200, 100, 50])]
        {
            for file in stored(&orange, Some(icc)) {
                let is_near = |(own, expected): (u8, u8)| own.abs_diff(expected) <= 3;
                assert!(
                    file[(1, 1)].0.into_iter().zip(expected).all(is_near),
                    "{:?}",
                    file[(1, 1)]
                );
            }
        }
    }

    /// Its made-up profile prints cyan as red. Little CMS gives the same colours.
    #[test]
    fn a_picture_for_print_is_read_by_its_profile() {
        let rgb = decode(include_bytes!("../../tests/files/red-for-cyan.jpg"))
            .unwrap()
            .pixels
            .into_rgb8();
        for (pixel, expected) in [(rgb[(2, 2)], [213, 60, 55]), (rgb[(12, 2)], [255; 3])] {
            assert!(
                pixel
                    .0
                    .into_iter()
                    .zip(expected)
                    .all(|(own, expected)| own.abs_diff(expected) <= 4),
                "{pixel:?}"
            );
        }
    }

    #[test]
    fn what_is_hidden_does_not_darken_an_edge() {
        let white_on_hidden_black =
            RgbaImage::from_fn(16, 16, |x, _| image::Rgba([if x < 8 { 255 } else { 0 }; 4]));
        for file in stored(&white_on_hidden_black, None) {
            assert!(file.pixels().any(|pixel| (1..255).contains(&pixel[3])));
            assert!(file.pixels().all(|pixel| pixel[3] == 0 || pixel[0] >= 250), "{file:?}");
        }
    }

    #[test]
    fn what_is_no_picture_or_too_large_is_refused_before_decoding() {
        assert_eq!(decode(b"<svg onload=alert(1)>").err(), Some(unreadable()));
        let huge_gif = b"GIF89a\x10\x27\x10\x27\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
        assert!(decode(huge_gif).err().unwrap().to_string().contains("megapixels"));
    }
}
