//! Sorting what was dropped, pasted or picked into images, recordings and tables.

use js_sys::Uint8Array;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, File};

use super::Delivery;
use super::images::{as_image, blob_of, read_photos};
use super::inbox::{Arrival, receive};
use crate::error::{Error, Result};
use crate::formats::package::{Package, Packing};
use crate::formats::{archive, media, workbook};
use crate::limits::{self, at_most};
use crate::runtime::link::Fragment;
use crate::ui::labs;
use crate::ui::lazy::{Lazy, lazy};
use crate::ui::state::{host, notice};
use crate::words::excerpt;

type Opener = fn(&[u8]) -> Result<Package>;

static ARCHIVES: Lazy<Opener> = lazy!(archives, Opener, archive::open);
static WORKBOOKS: Lazy<Opener> = lazy!(workbooks, Opener, workbook::open);

pub fn take(Delivery { files, text, name, has_html }: Delivery) {
    if files.is_empty() && Fragment::of(&text).get("lesson").is_some() {
        return host::open_link(&text);
    }
    let has_text = !text.trim().is_empty();
    let has_cells = text.contains('\t');
    let arrival = has_text.then(|| {
        check_size(name, text.len() as f64)?;
        Arrival::new(name.to_owned(), Package::plain(text.into_bytes())?)
    });
    // Spreadsheets copy a picture of the cells too, and file managers the files' names.
    let only_a_picture = matches!(&files[..], [file] if file.type_().starts_with("image/"));
    match arrival {
        Some(arrival)
            if files.is_empty() || only_a_picture && (has_cells || has_html && arrival.is_ok()) =>
        {
            receive(vec![arrival]);
        }
        _ => read_files(files),
    }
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
                None => others.extend(read_file(&file, &mut images).await.transpose()),
            }
        }
        receive(others);
        read_photos(images).await;
        read_recording(&recordings).await;
    });
}

async fn is_audio(file: &File) -> bool {
    let head = file
        .slice_with_i32_and_i32(0, media::HEAD_BYTES as i32)
        .unwrap_or_else(|_| file.clone().into());
    file.type_().starts_with("audio/")
        || bytes_of(&head).await.is_some_and(|head| media::is_audio(&head))
}

async fn read_recording(files: &[File]) {
    match files {
        [] => {}
        [file] => match check_size(&file.name(), file.size()) {
            Ok(()) => {
                for lab in labs::all().entries().filter(|lab| lab.info.listens).take(1) {
                    if let Some(open) = labs::view(lab.info.name).get().await.open_recording {
                        open(excerpt(&file.name()), file.clone().into());
                    }
                }
            }
            Err(error) => notice::error(error),
        },
        _ => notice::error("Only one recording can be heard at a time. Open just one."),
    }
}

pub async fn bytes_of(blob: &Blob) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}

pub fn check_size(name: &str, bytes: f64) -> Result<()> {
    at_most(excerpt(name), bytes as u64, limits::FILE_BYTES as u64, "bytes", "Use a smaller file")
}

/// Puts the images that it holds among `images`, and returns the rest.
async fn read_file(file: &File, images: &mut Vec<(String, Blob)>) -> Result<Option<Arrival>> {
    let name = excerpt(&file.name());
    at_most(
        &name,
        file.size() as u64,
        limits::DATA_SET_BYTES as u64,
        "bytes",
        "Use a smaller file",
    )?;
    let unreadable =
        || Error::new(&name, "it can't be read", "Check that it is a file, and not a folder");
    let bytes = bytes_of(file).await.ok_or_else(unreadable)?;
    let package = match Packing::of(&bytes) {
        Some(Packing::Archive) => ARCHIVES.get().await(&bytes),
        Some(Packing::Workbook) => WORKBOOKS.get().await(&bytes),
        None => Package::plain(bytes),
    };
    let mut package = package.map_err(|error| error.within(&name))?;
    let found: Vec<_> =
        package.parts.extract_if(.., |part| media::is_image(part.body.bytes())).collect();
    let fix = "Unpack it, and add them in smaller groups";
    at_most(&name, images.len() + found.len(), limits::IMAGES_AT_ONCE, "images", fix)?;
    for part in found {
        let own = part.name.rsplit('/').next().filter(|own| !own.is_empty()).unwrap_or(&name);
        images.push((own.to_owned(), blob_of(part.body.bytes()).ok_or_else(unreadable)?));
    }
    (!package.parts.is_empty()).then(|| Arrival::new(name, package)).transpose()
}
