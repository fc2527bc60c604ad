//! A colour, and the shades of it that stay readable whichever one is chosen.

use std::{fmt, str::FromStr};

use locale::t;
use model::Invalid;

/// WCAG's least contrast for text is 4.5.
const READABLE: f64 = 4.6;
const WHITE: Accent = Accent([0xff; 3]);
const BLACK: Accent = Accent([0; 3]);

/// Written as six hex digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Accent([u8; 3]);

/// The colours of `style/tokens.css` that the accent is seen against.
struct Scheme {
    surface: Accent,
    sunken: Accent,
    ink: Accent,
    tint: f64,
}

const LIGHT: Scheme =
    Scheme { surface: WHITE, sunken: Accent([0xf0, 0xf0, 0xf5]), ink: BLACK, tint: 0.1 };
const DARK: Scheme = Scheme {
    surface: Accent([0x1a, 0x1a, 0x24]),
    sunken: Accent([0x25, 0x25, 0x32]),
    ink: WHITE,
    tint: 0.14,
};

impl Accent {
    pub const DEFAULT: Self = Self([0x4f, 0x46, 0xd6]);

    /// Overrides the tokens, in both colour schemes.
    pub fn stylesheet(self) -> String {
        let (fill, on_fill) = self.fill();
        let [light, dark] = [LIGHT, DARK].map(|scheme| {
            let (text, soft) = self.text_and_tint(&scheme);
            format!("--accent-text:#{text};--accent-soft:#{soft}")
        });
        format!(
            ":root{{--accent:#{fill};--on-accent:#{on_fill};{light}}}@media(prefers-color-scheme:dark){{:root{{{dark}}}}}"
        )
    }

    /// As on a button, in red, green and blue.
    pub(super) fn fill_and_ink(self) -> [[u8; 3]; 2] {
        <[Self; 2]>::from(self.fill()).map(|colour| colour.0)
    }

    /// A button's colour and its text's. A bright colour keeps its shade, and a middling one is darkened.
    fn fill(self) -> (Self, Self) {
        if self.contrast(BLACK) >= 7.0 {
            (self, BLACK)
        } else {
            (self.readable_on(&[WHITE], BLACK), WHITE)
        }
    }

    fn text_and_tint(self, scheme: &Scheme) -> (Self, Self) {
        let soft = scheme.surface.towards(self, scheme.tint);
        (self.readable_on(&[soft, scheme.sunken], scheme.ink), soft)
    }

    fn readable_on(self, backgrounds: &[Self], ink: Self) -> Self {
        let mut shades = (0..50).map(|step| self.towards(ink, f64::from(step) / 50.0));
        shades
            .find(|shade| backgrounds.iter().all(|&behind| shade.contrast(behind) >= READABLE))
            .unwrap_or(ink)
    }

    fn towards(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|part| {
            (f64::from(self.0[part]) * (1.0 - share) + f64::from(other.0[part]) * share).round()
                as u8
        }))
    }

    fn contrast(self, other: Self) -> f64 {
        let [own, others] = [self, other].map(|colour| colour.luminance() + 0.05);
        own.max(others) / own.min(others)
    }

    fn luminance(self) -> f64 {
        let linear = |part: f64| {
            if part <= 0.04045 { part / 12.92 } else { ((part + 0.055) / 1.055).powf(2.4) }
        };
        let [red, green, blue] = self.0.map(|part| linear(f64::from(part) / 255.0));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }
}

impl FromStr for Accent {
    type Err = Invalid;

    fn from_str(typed: &str) -> Result<Self, Invalid> {
        let digits = model::trim(typed).trim_start_matches('#');
        let is_colour = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        let number = u32::from_str_radix(digits, 16).ok().filter(|_| is_colour);
        let [_, parts @ ..] = number
            .ok_or_else(|| Invalid::new(t!("Write a colour as six hex digits, such as #4f46d6.")))?
            .to_be_bytes();
        Ok(Self(parts))
    }
}

impl fmt::Display for Accent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|part| write!(out, "{part:02x}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contrast_is_as_wcag_defines_it() {
        assert_eq!(
            format!("{:.2}", " #767676\n".parse::<Accent>().unwrap().contrast(WHITE)),
            "4.54"
        );
    }

    #[test]
    fn every_colour_stays_readable() {
        let mut random = fastrand::Rng::with_seed(1);
        for accent in (0..2000).map(|_| Accent([0; 3].map(|_| random.u8(..)))).chain([WHITE, BLACK])
        {
            let (fill, on_fill) = accent.fill();
            assert!(fill.contrast(on_fill) >= 4.5, "{accent}");
            for scheme in [LIGHT, DARK] {
                let (text, soft) = accent.text_and_tint(&scheme);
                assert!(
                    [soft, scheme.sunken, scheme.surface]
                        .iter()
                        .all(|&behind| text.contrast(behind) >= 4.5),
                    "{accent}"
                );
            }
        }
    }
}
