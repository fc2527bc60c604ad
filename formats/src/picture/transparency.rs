use image::DynamicImage;

/// Weighs each colour by how opaque it is while `resize` mixes them, so that a hidden one does not show as a rim.
pub fn resized(
    pixels: DynamicImage,
    resize: impl FnOnce(&DynamicImage) -> DynamicImage,
) -> DynamicImage {
    if !pixels.color().has_alpha() {
        return resize(&pixels);
    }
    let mut weighed = pixels.into_rgba8();
    scale_colours(&mut weighed, |colour, alpha| (colour * alpha + 127) / 255);
    let mut small = resize(&weighed.into()).into_rgba8();
    scale_colours(&mut small, |colour, alpha| (colour * 255 + alpha / 2) / alpha.max(1));
    small.into()
}

fn scale_colours(rgba: &mut [u8], scale: impl Fn(u32, u32) -> u32) {
    for [colours @ .., alpha] in rgba.as_chunks_mut::<4>().0 {
        if *alpha < u8::MAX {
            for colour in colours {
                *colour = scale((*colour).into(), (*alpha).into()).min(255) as u8;
            }
        }
    }
}
