//! A stored picture has no colour profile, so its colours must be sRGB's.

use image::{DynamicImage, RgbImage, RgbaImage};
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};
use zune_jpeg::{
    JpegDecoder,
    zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions},
};

pub struct Profile(ColorProfile);

/// A profile that is damaged, or is for another kind of picture, is ignored, as browsers do.
pub fn in_srgb(pixels: DynamicImage, profile: Option<Profile>) -> RgbaImage {
    let converted = profile.and_then(|profile| {
        let bytes = match profile.0.color_space {
            DataColorSpace::Rgb => profile.convert(&pixels.to_rgba8(), Layout::Rgba, Layout::Rgba),
            DataColorSpace::Gray if !pixels.color().has_color() => {
                profile.convert(&pixels.to_luma_alpha8(), Layout::GrayAlpha, Layout::Rgba)
            }
            _ => None,
        };
        RgbaImage::from_raw(pixels.width(), pixels.height(), bytes?)
    });
    converted.unwrap_or_else(|| pixels.into_rgba8())
}

impl Profile {
    pub fn read(icc: &[u8]) -> Option<Self> {
        ColorProfile::new_from_slice(icc).ok().map(Self)
    }

    /// For a JPEG that was made for print. `image` would mix its four inks with no regard to the profile.
    pub fn decode_inks(&self, jpeg: &[u8]) -> Option<DynamicImage> {
        if self.0.color_space != DataColorSpace::Cmyk {
            return None;
        }
        let options =
            DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(jpeg), options);
        decoder.decode_headers().ok()?;
        let space = decoder.input_colorspace().filter(|space| space.num_components() == 4)?;
        decoder.set_options(options.jpeg_set_out_colorspace(space));
        let mut inks = decoder.decode().ok()?;
        for pixel in inks.as_chunks_mut::<4>().0 {
            // Adobe's files have 255 for no ink.
            *pixel = match space {
                ColorSpace::YCCK => from_ycck(*pixel),
                _ => pixel.map(|ink| u8::MAX - ink),
            };
        }
        let (width, height) = decoder.dimensions()?;
        // To moxcms, four inks are laid out as RGBA is.
        let rgb = self.convert(&inks, Layout::Rgba, Layout::Rgb)?;
        Some(RgbImage::from_raw(width as u32, height as u32, rgb)?.into())
    }

    fn convert(&self, pixels: &[u8], from: Layout, to: Layout) -> Option<Vec<u8>> {
        let srgb = ColorProfile::new_srgb();
        let transform =
            self.0.create_transform_8bit(from, &srgb, to, TransformOptions::default()).ok()?;
        let mut converted = vec![0; pixels.len() / from.channels() * to.channels()];
        transform.transform(pixels, &mut converted).ok()?;
        Some(converted)
    }
}

/// The first three inks are stored as red, green and blue would be, by ITU-T T.871.
fn from_ycck([luma, blue, red, black]: [u8; 4]) -> [u8; 4] {
    let (luma, blue, red) =
        (f32::from(luma) + 0.5, f32::from(blue) - 128.0, f32::from(red) - 128.0);
    let [cyan, magenta, yellow] =
        [luma + 1.402 * red, luma - 0.344_136 * blue - 0.714_136 * red, luma + 1.772 * blue];
    [cyan as u8, magenta as u8, yellow as u8, u8::MAX - black]
}
