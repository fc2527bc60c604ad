//! The square icons that browsers and home screens ask for.

use image::{
    DynamicImage, ExtendedColorType, Rgba, RgbaImage,
    codecs::ico::{IcoEncoder, IcoFrame},
    imageops::{self, FilterType},
};
use model::Invalid;

use super::{decode, encode_png, transparency, unreadable};

const ICO_SIDES: [u32; 3] = [16, 32, 48];
/// Each pixel of the mark is the mean of this many samples each way.
const SAMPLES: u32 = 4;

/// What an icon shows.
pub struct Emblem {
    logo: Option<DynamicImage>,
    colour: [u8; 3],
    /// A colour that stands out against it.
    ink: [u8; 3],
}

impl Emblem {
    /// Without a logo it is the standard mark.
    pub fn new(logo: Option<&[u8]>, colour: [u8; 3], ink: [u8; 3]) -> Result<Self, Invalid> {
        Ok(Self { logo: logo.map(decode).transpose()?.map(|logo| logo.pixels), colour, ink })
    }

    pub fn ico(&self) -> Result<Vec<u8>, Invalid> {
        let frames = ICO_SIDES.map(|side| {
            IcoFrame::as_png(&self.drawn(side, 1.0), side, side, ExtendedColorType::Rgba8)
        });
        let frames = frames.into_iter().collect::<Result<Vec<_>, _>>().map_err(|_| unreadable())?;
        let mut ico = Vec::new();
        IcoEncoder::new(&mut ico).encode_images(&frames).map_err(|_| unreadable())?;
        Ok(ico)
    }

    /// Opaque and with a margin, because a home screen fills what is see-through with black, and cuts the corners.
    pub fn png(&self, side: u32) -> Result<Vec<u8>, Invalid> {
        encode_png(&self.drawn(side, 0.76).into())
    }

    /// `share` is how much of the side a logo may take.
    fn drawn(&self, side: u32, share: f32) -> RgbaImage {
        let Some(logo) = &self.logo else { return self.mark(side) };
        let room = (side as f32 * share) as u32;
        let logo = transparency::resized(logo.clone(), |pixels| {
            pixels.resize(room, room, FilterType::CatmullRom)
        });
        let logo = logo.into_rgba8();
        let [red, green, blue] = self.ground_for(&logo);
        let mut icon = RgbaImage::from_pixel(side, side, Rgba([red, green, blue, u8::MAX]));
        let [left, top] = [logo.width(), logo.height()].map(|size| i64::from(side - size) / 2);
        imageops::overlay(&mut icon, &logo, left, top);
        icon.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX);
        icon
    }

    /// The logo's own ground if it has one, and otherwise white, unless the logo is white itself.
    fn ground_for(&self, logo: &RgbaImage) -> [u8; 3] {
        let mut solid = logo.pixels().filter(|pixel| pixel[3] > 127);
        match logo[(0, 0)].0 {
            [red, green, blue, u8::MAX] if logo.pixels().all(|pixel| pixel[3] == u8::MAX) => {
                [red, green, blue]
            }
            _ if solid.all(|pixel| pixel.0[..3].iter().all(|&part| part > 220)) => self.colour,
            _ => [u8::MAX; 3],
        }
    }

    /// A four-pointed spark, as `public/favicon.svg` has.
    fn mark(&self, side: u32) -> RgbaImage {
        // How far each row or column of samples is from the middle, on the scale of the spark's curve.
        let reach: Vec<f32> = (0..side * SAMPLES)
            .map(|sample| {
                (((sample as f32 + 0.5) / (side * SAMPLES) as f32 - 0.5) * 2.8).abs().powf(0.55)
            })
            .collect();
        let samples = |pixel: u32| &reach[(pixel * SAMPLES) as usize..][..SAMPLES as usize];
        RgbaImage::from_fn(side, side, |x, y| {
            let inside = samples(x)
                .iter()
                .map(|x| samples(y).iter().filter(|&y| x + y < 1.0).count() as u32);
            let (inside, all) = (inside.sum::<u32>(), SAMPLES * SAMPLES);
            let [red, green, blue] = std::array::from_fn(|part| {
                ((u32::from(self.ink[part]) * inside
                    + u32::from(self.colour[part]) * (all - inside))
                    / all) as u8
            });
            Rgba([red, green, blue, u8::MAX])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RED: [u8; 4] = [200, 0, 0, 255];
    const WHITE: [u8; 4] = [255; 4];

    /// The corner and the middle of the icon for a wide logo with a see-through rim.
    fn corner_and_middle(logo: Option<[u8; 4]>) -> [[u8; 4]; 2] {
        let logo = logo.map(|ink| {
            let logo = RgbaImage::from_fn(480, 120, |x, _| Rgba(if x < 40 { [0; 4] } else { ink }));
            encode_png(&logo.into()).unwrap()
        });
        let emblem = Emblem::new(logo.as_deref(), [200, 0, 0], [255; 3]).unwrap();
        assert_eq!(image::load_from_memory(&emblem.ico().unwrap()).unwrap().width(), 48);
        let icon = image::load_from_memory(&emblem.png(180).unwrap()).unwrap().into_rgba8();
        assert_eq!(icon.dimensions(), (180, 180));
        [icon[(0, 0)].0, icon[(90, 90)].0]
    }

    #[test]
    fn an_icon_is_the_logo_on_a_ground_that_shows_it_or_else_the_mark() {
        assert_eq!(corner_and_middle(None), [RED, WHITE]);
        assert_eq!(corner_and_middle(Some([0, 0, 90, 255])), [WHITE, [0, 0, 90, 255]]);
        assert_eq!(corner_and_middle(Some(WHITE)), [RED, WHITE]);
    }
}
