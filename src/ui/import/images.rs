//! Images, as the browser decodes them, while they wait for the user to say how they become patterns.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlImageElement, Url};

use super::delivery::{bytes_of, check_size};
use crate::error::{Error, Result};
use crate::formats::image::{self, Pixels, deep_png, netpbm};
use crate::formats::media;
use crate::math::grid::Grid;
use crate::math::picture::{Picture, largest_within};
use crate::runtime::import::Photo;
use crate::ui::browser;
use crate::ui::lazy::{Lazy, lazy};
use crate::ui::state::{changed, notice};
use crate::words::excerpt;

/// Pictures are kept at this size at most: enough to fill the largest grid when cropped.
const KEPT: Grid = Grid::new(1400, 1400);

type Decoder = fn(&[u8]) -> Result<Option<Pixels>>;

static DEEP_PNG: Lazy<Decoder> = lazy!(deep_png, Decoder, deep_png::read);

thread_local! {
    static PHOTOS: RefCell<Photos> = RefCell::default();
}

/// Pictures that wait for the user to say how they become patterns.
#[derive(Clone, Default, PartialEq)]
pub struct Photos {
    pub ready: Vec<Rc<Photo>>,
    /// How many are still being read.
    pub pending: usize,
    /// Why any others could not be read.
    pub refused: Vec<String>,
}

pub fn photos() -> Photos {
    PHOTOS.with_borrow(Photos::clone)
}

pub fn discard_photos() {
    PHOTOS.take();
    changed();
}

pub async fn read_photos(images: Vec<(String, Blob)>) {
    PHOTOS.with_borrow_mut(|photos| photos.pending += images.len());
    changed();
    for (name, image) in images {
        let photo = read_photo(&name, &image).await;
        let mut photos = PHOTOS.take();
        // None is pending once the user has cancelled.
        let Some(pending) = photos.pending.checked_sub(1) else {
            return;
        };
        photos.pending = pending;
        match photo {
            Ok(photo) => photos.ready.push(Rc::new(photo)),
            Err(error) => photos.refused.push(error.to_string()),
        }
        if pending == 0 && photos.ready.is_empty() {
            notice::error(photos.refused.join(" "));
        } else {
            PHOTOS.set(photos);
            changed();
        }
    }
}

/// The file with its true media type, if it is an image. Its name and stated type may be wrong.
pub async fn as_image(file: &File) -> Option<Blob> {
    let head = bytes_of(&file.slice_with_i32_and_i32(0, media::HEAD_BYTES as i32).ok()?).await?;
    let stated = file.type_();
    // The browser may know more formats than are listed, and an SVG may have a long preamble.
    let plausible = head.contains(&0) || head.trim_ascii_start().starts_with(b"<");
    let unlisted = Some(stated.as_str()).filter(|stated| plausible && stated.starts_with("image/"));
    let media_type = media::image_type(&head).or(unlisted)?;
    file.slice_with_f64_and_f64_and_content_type(0.0, file.size(), media_type).ok()
}

pub fn blob_of(image: &[u8]) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(media::image_type(image).unwrap_or_default());
    let parts = Array::of1(&Uint8Array::from(image));
    Blob::new_with_u8_array_sequence_and_options(&parts, &options).ok()
}

async fn read_photo(name: &str, file: &Blob) -> Result<Photo> {
    check_size(name, file.size())?;
    let picture = decode(file).await.map_err(|error| error.within(excerpt(name)))?;
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    Ok(Photo { name: excerpt(stem), picture })
}

async fn decode(file: &Blob) -> Result<Picture> {
    let bytes = bytes_of(file).await.unwrap_or_default();
    image::check_whole(&bytes)?;
    let pixels = match image::is_deep_png(&bytes) {
        true => DEEP_PNG.get().await(&bytes)?,
        false => netpbm::read(&bytes).transpose()?,
    };
    if let Some(Pixels { width, height, rgba }) = pixels {
        return Ok(Picture::from_rgba(Grid::new(width, height), &rgba));
    }
    let unreadable =
        |_| Error::new("the image", "this browser can't read it", "Save it again as PNG or JPEG");
    let url = Url::create_object_url_with_blob(file).map_err(unreadable)?;
    let image = load_image(&url).await;
    let _ = Url::revoke_object_url(&url);
    let image = image.map_err(unreadable)?;
    let size = Grid::new(image.natural_width() as usize, image.natural_height() as usize);
    image::check_size(size.width as u64, size.height as u64)?;
    read_pixels(file, &image, size).await.map_err(unreadable)
}

/// Loading reads the size, with the image's orientation applied, but no pixels yet.
async fn load_image(url: &str) -> std::result::Result<HtmlImageElement, JsValue> {
    let image = HtmlImageElement::new()?;
    let loaded = js_sys::Promise::new(&mut |resolve, reject| {
        image.set_onload(Some(&resolve));
        image.set_onerror(Some(&reject));
    });
    image.set_src(url);
    JsFuture::from(loaded).await?;
    Ok(image)
}

async fn read_pixels(
    file: &Blob,
    image: &HtmlImageElement,
    size: Grid,
) -> std::result::Result<Picture, JsValue> {
    // A drawing in SVG has no pixels of its own, and may have no size.
    let is_vector = file.type_().contains("svg");
    let size = match size {
        _ if size.len() == 0 => KEPT,
        _ if is_vector || size.width > KEPT.width || size.height > KEPT.height => {
            largest_within(KEPT, size)
        }
        _ => size,
    };
    let (width, height) = (size.width as f64, size.height as f64);
    let (_, context) = browser::scratch_canvas(size)?;
    Reflect::set(&context, &"imageSmoothingQuality".into(), &"high".into())?;
    if is_vector {
        context.draw_image_with_html_image_element_and_dw_and_dh(image, 0.0, 0.0, width, height)?;
    } else {
        // A bitmap is decoded off the page's thread.
        let bitmap: web_sys::ImageBitmap =
            JsFuture::from(browser::window().create_image_bitmap_with_blob(file)?)
                .await?
                .unchecked_into();
        context.draw_image_with_image_bitmap_and_dw_and_dh(&bitmap, 0.0, 0.0, width, height)?;
        bitmap.close();
    }
    let pixels = context.get_image_data(0.0, 0.0, width, height)?;
    browser::breathe().await;
    Ok(Picture::from_rgba(size, &pixels.data()))
}
