//! Files that the user drops, pastes or picks.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, File, FileList, HtmlImageElement, Url};

use super::editor::{self, Then};
use super::{changed, notice};
use crate::model::grid::Grid;
use crate::model::picture::{Picture, largest_within};
use crate::scene::document::Scene;
use crate::scene::error::{Error, Result};
use crate::scene::file;
use crate::scene::limits::{self, at_most};
use crate::scene::words::excerpt;
use crate::ui::browser;

/// Pictures are kept at this size at most: enough to fill the largest grid when cropped.
const KEPT: Grid = Grid::new(1400, 1400);

#[derive(PartialEq, Eq)]
pub struct Photo {
    pub name: String,
    pub picture: Picture,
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

thread_local! {
    static PHOTOS: RefCell<Photos> = RefCell::default();
}

pub fn photos() -> Photos {
    PHOTOS.with_borrow(Photos::clone)
}

pub fn discard_photos() {
    PHOTOS.take();
    changed();
}

pub fn start() {
    let document = browser::document();
    let carries_files = |event: &DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    browser::listen(&document, "dragover", move |event: &DragEvent| {
        if carries_files(event) {
            event.prevent_default();
        }
    });
    browser::listen(&document, "drop", |event: &DragEvent| take(event, event.data_transfer()));
    browser::listen(&document, "paste", |event: &ClipboardEvent| {
        take(event, event.clipboard_data())
    });
}

fn take(event: &web_sys::Event, data: Option<DataTransfer>) {
    if let Some(files) = data.and_then(|data| data.files()).filter(|files| files.length() > 0) {
        event.prevent_default();
        open(&files);
    }
}

pub fn open(list: &FileList) {
    let files = (0..list.length()).filter_map(|index| list.get(index));
    let (images, others): (Vec<File>, Vec<File>) =
        files.partition(|file| file.type_().starts_with("image/"));
    spawn_local(async move {
        for file in others {
            match read_scene(&file).await {
                Ok(scene) => editor::edit().private().then(Then::Autoplay).replace(scene),
                Err(error) => notice::error(error),
            }
        }
        match at_most(
            "the images",
            images.len(),
            limits::IMAGES_AT_ONCE,
            "files",
            "Add them in smaller groups",
        ) {
            Ok(()) => read_photos(images).await,
            Err(error) => notice::error(error),
        }
    });
}

async fn read_photos(images: Vec<File>) {
    PHOTOS.with_borrow_mut(|photos| photos.pending += images.len());
    changed();
    for file in images {
        let photo = read_photo(&file).await;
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

fn check_size(file: &File) -> Result<()> {
    at_most(
        excerpt(&file.name()),
        file.size() as u64,
        limits::FILE_BYTES as u64,
        "bytes",
        "Use a smaller file",
    )
}

async fn read_scene(file: &File) -> Result<Scene> {
    check_size(file)?;
    let name = excerpt(&file.name());
    let unreadable =
        |_| Error::new(&name, "it can't be read", "Check that it is a file, and not a folder");
    let bytes =
        Uint8Array::new(&JsFuture::from(file.array_buffer()).await.map_err(unreadable)?).to_vec();
    Scene::from_value(&file::document(&name, &bytes)?).map_err(|error| error.within(&name))
}

async fn read_photo(file: &File) -> Result<Photo> {
    check_size(file)?;
    let name = file.name();
    let unreadable = |_| {
        Error::new(
            excerpt(&name),
            "this browser can't read it as an image",
            "Save it again as PNG or JPEG",
        )
    };
    let url = Url::create_object_url_with_blob(file).map_err(unreadable)?;
    let image = load_image(&url).await;
    let _ = Url::revoke_object_url(&url);
    let image = image.map_err(unreadable)?;
    let size = Grid::new(image.natural_width() as usize, image.natural_height() as usize);
    at_most(excerpt(&name), size.len(), limits::IMAGE_PIXELS, "pixels", "Scale the image down")?;
    let picture = read_pixels(file, &image, size).await.map_err(unreadable)?;
    let stem = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem);
    Ok(Photo { name: excerpt(stem), picture })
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
    file: &File,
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
