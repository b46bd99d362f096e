//! Files and text that the user drops, pastes or picks. They wait here for their preview.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Reflect, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, ClipboardEvent, DataTransfer, DragEvent, File, FileList, HtmlImageElement, Url,
};

use super::{changed, lesson, notice, rest, sound};
use crate::model::grid::Grid;
use crate::model::picture::{Picture, largest_within};
use crate::scene::error::{Error, Result};
use crate::scene::file::{self, Contents, Import, Reading};
use crate::scene::lesson::{Lesson, Place, is_lesson};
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

/// A file or pasted text that is not an image, and what it holds if nobody says otherwise.
pub struct Arrival {
    pub name: String,
    pub bytes: Vec<u8>,
    pub reading: Reading,
}

impl PartialEq for Arrival {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Arrival {
    fn new(name: String, bytes: Vec<u8>) -> Result<Self> {
        Ok(Self { reading: file::read(&name, &bytes, None)?, name, bytes })
    }

    /// A frame takes no lessons this way: their results would go to its host.
    fn lesson(&self) -> Option<Result<Lesson>> {
        let Reading::Clear(Import { contents: Contents::Written(document), .. }) = &self.reading
        else {
            return None;
        };
        (is_lesson(document) && browser::parent().is_none()).then(|| Lesson::from_value(document))
    }

    fn is_tour(&self) -> bool {
        matches!(&self.reading, Reading::Clear(import) if matches!(import.contents, Contents::Tour(_)))
    }
}

/// What waits for a preview, in order.
#[derive(Clone, Default, PartialEq)]
pub struct Inbox {
    pub waiting: Vec<Rc<Arrival>>,
    /// Why any files that came with these could not be read.
    pub refused: Vec<String>,
}

thread_local! {
    static INBOX: RefCell<Inbox> = RefCell::default();
    /// Whether what is being dragged comes from this page.
    static OWN_DRAG: Cell<bool> = const { Cell::new(false) };
    static PHOTOS: RefCell<Photos> = RefCell::default();
}

pub fn photos() -> Photos {
    PHOTOS.with_borrow(Photos::clone)
}

pub fn discard_photos() {
    PHOTOS.take();
    changed();
}

pub fn inbox() -> Inbox {
    INBOX.with_borrow(Inbox::clone)
}

/// Moves on from the file that is being previewed.
pub fn next_arrival() {
    INBOX.with_borrow_mut(|inbox| {
        inbox.waiting.drain(..inbox.waiting.len().min(1));
        inbox.refused.clear();
    });
    changed();
}

pub fn start() {
    let document = browser::document();
    browser::listen(&document, "dragstart", |_: &DragEvent| OWN_DRAG.set(true));
    browser::listen(&document, "dragend", |_: &DragEvent| OWN_DRAG.set(false));
    browser::listen(&document, "dragover", |event: &DragEvent| {
        let has = |kind: &str| {
            event.data_transfer().is_some_and(|data| data.types().includes(&kind.into(), 0))
        };
        if has("Files") || has("text/plain") && !OWN_DRAG.get() && !browser::is_typing(event) {
            event.prevent_default();
        }
    });
    browser::listen(&document, "drop", |event: &DragEvent| {
        take(event, event.data_transfer(), "The dropped text");
    });
    browser::listen(&document, "paste", |event: &ClipboardEvent| {
        take(event, event.clipboard_data(), "The pasted text");
    });
}

fn take(event: &web_sys::Event, data: Option<DataTransfer>, name: &'static str) {
    let Some(data) = data else {
        return;
    };
    let text = data.get_data("text/plain").unwrap_or_default();
    let files = data.files().map(|list| files_in(&list)).unwrap_or_default();
    let has_text = !text.trim().is_empty();
    let for_a_field = files.is_empty() || has_text && event.type_() == "paste";
    if browser::is_typing(event) && for_a_field || files.is_empty() && !has_text {
        return;
    }
    event.prevent_default();
    let has_html = data.types().includes(&"text/html".into(), 0);
    rest::then(move || {
        let has_cells = text.contains('\t');
        let arrival = has_text.then(|| {
            check_size(name, text.len() as f64)?;
            Arrival::new(name.to_owned(), text.into_bytes())
        });
        // Spreadsheets copy a picture of the cells too, and file managers the files' names.
        let only_a_picture = matches!(&files[..], [file] if file.type_().starts_with("image/"));
        match arrival {
            Some(arrival)
                if files.is_empty()
                    || only_a_picture && (has_cells || has_html && arrival.is_ok()) =>
            {
                receive(vec![arrival]);
            }
            _ => read_files(files),
        }
    });
}

fn receive(arrivals: Vec<Result<Arrival>>) {
    let (mut inbox, mut tours) = (INBOX.take(), Vec::new());
    for arrival in arrivals {
        match arrival {
            Ok(arrival) if let Some(read) = arrival.lesson() => {
                let opened =
                    read.and_then(|own| lesson::open(Rc::new(own), None, &Place::default()));
                inbox
                    .refused
                    .extend(opened.err().map(|error| error.within(&arrival.name).to_string()));
            }
            Ok(arrival) if arrival.is_tour() => tours.push(Rc::new(arrival)),
            Ok(arrival) => inbox.waiting.push(Rc::new(arrival)),
            Err(error) => inbox.refused.push(error.to_string()),
        }
    }
    // A tour follows the cities that came with it.
    inbox.waiting.extend(tours);
    if !inbox.waiting.is_empty() {
        INBOX.set(inbox);
        changed();
    } else if !inbox.refused.is_empty() {
        notice::error(inbox.refused.join(" "));
    }
}

fn files_in(list: &FileList) -> Vec<File> {
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

pub fn open(list: &FileList) {
    let files = files_in(list);
    rest::then(|| read_files(files));
}

fn read_files(files: Vec<File>) {
    spawn_local(async move {
        let fix = "Add them in smaller groups";
        if let Err(error) = at_most("the files", files.len(), limits::IMAGES_AT_ONCE, "files", fix)
        {
            return notice::error(error);
        }
        let (mut images, mut recordings, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for file in files {
            match as_image(&file).await {
                Some(image) => images.push((file.name(), image)),
                None if is_audio(&file).await => recordings.push(file),
                None => others.push(read_file(&file).await),
            }
        }
        receive(others);
        read_photos(images).await;
        read_recording(&recordings).await;
    });
}

async fn is_audio(file: &File) -> bool {
    let head = file
        .slice_with_i32_and_i32(0, file::HEAD_BYTES as i32)
        .unwrap_or_else(|_| file.clone().into());
    file.type_().starts_with("audio/")
        || bytes_of(&head).await.is_some_and(|head| file::is_audio(&head))
}

async fn read_recording(files: &[File]) {
    match files {
        [] => {}
        [file] => match check_size(&file.name(), file.size()) {
            Ok(()) => sound::open(&excerpt(&file.name()), file.clone().into()).await,
            Err(error) => notice::error(error),
        },
        _ => notice::error("The speech lab hears one recording at a time. Open just one."),
    }
}

/// The file with its true media type, if it is an image. Its name and stated type may be wrong.
async fn as_image(file: &File) -> Option<Blob> {
    let head = bytes_of(&file.slice_with_i32_and_i32(0, file::HEAD_BYTES as i32).ok()?).await?;
    let stated = file.type_();
    // The browser may know more formats than are listed, and an SVG may have a long preamble.
    let plausible = head.contains(&0) || head.trim_ascii_start().starts_with(b"<");
    let unlisted = Some(stated.as_str()).filter(|stated| plausible && stated.starts_with("image/"));
    let media_type = file::image_type(&head).or(unlisted)?;
    file.slice_with_f64_and_f64_and_content_type(0.0, file.size(), media_type).ok()
}

async fn bytes_of(blob: &Blob) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}

async fn read_photos(images: Vec<(String, Blob)>) {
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

fn check_size(name: &str, bytes: f64) -> Result<()> {
    at_most(excerpt(name), bytes as u64, limits::FILE_BYTES as u64, "bytes", "Use a smaller file")
}

async fn read_file(file: &File) -> Result<Arrival> {
    let name = excerpt(&file.name());
    check_size(&name, file.size())?;
    let unreadable =
        || Error::new(&name, "it can't be read", "Check that it is a file, and not a folder");
    let bytes = bytes_of(file).await.ok_or_else(unreadable)?;
    Arrival::new(name, bytes)
}

async fn read_photo(name: &str, file: &Blob) -> Result<Photo> {
    check_size(name, file.size())?;
    let unreadable = |_| {
        Error::new(
            excerpt(name),
            "this browser can't read it as an image",
            "Save it again as PNG or JPEG",
        )
    };
    let url = Url::create_object_url_with_blob(file).map_err(unreadable)?;
    let image = load_image(&url).await;
    let _ = Url::revoke_object_url(&url);
    let image = image.map_err(unreadable)?;
    let size = Grid::new(image.natural_width() as usize, image.natural_height() as usize);
    at_most(excerpt(name), size.len(), limits::IMAGE_PIXELS, "pixels", "Scale the image down")?;
    let picture = read_pixels(file, &image, size).await.map_err(unreadable)?;
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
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
