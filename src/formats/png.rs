//! A PNG's size on paper, which a browser does not write.

/// The signature and the header, which always come first.
const HEAD: usize = 33;

/// The same image with a `pHYs` chunk, so that a document takes it at its intended size.
pub fn with_resolution(png: &[u8], pixels_per_metre: u32) -> Vec<u8> {
    let (head, mut rest) = png.split_at(HEAD.min(png.len()));
    let density = pixels_per_metre.to_be_bytes();
    let chunk = [&b"pHYs"[..], &density, &density, &[1]].concat();
    let mut out =
        [head, &9u32.to_be_bytes(), &chunk, &crc32fast::hash(&chunk).to_be_bytes()].concat();
    while let Some(length) = rest.first_chunk().map(|length| u32::from_be_bytes(*length)) {
        let (chunk, after) = rest.split_at(rest.len().min(12 + length as usize));
        if chunk.get(4..8) != Some(b"pHYs") {
            out.extend(chunk);
        }
        rest = after;
    }
    out
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::*;

    #[test]
    fn the_image_stays_and_has_one_resolution() {
        let (picture, mut png) =
            (image::RgbImage::from_pixel(3, 2, image::Rgb([1, 2, 3])), Vec::new());
        picture.write_to(&mut std::io::Cursor::new(&mut png), image::ImageFormat::Png).unwrap();
        let out = with_resolution(&with_resolution(&png, 1), 11_811);
        // The chunk for 300 dots an inch.
        let expected = b"\0\0\0\x09pHYs\0\0\x2e\x23\0\0\x2e\x23\x01\x78\xa5\x3f\x76";
        assert_eq!(out, [&png[..HEAD], expected, &png[HEAD..]].concat());
        assert_eq!(image::load_from_memory(&out).unwrap().to_rgb8(), picture);
    }
}
