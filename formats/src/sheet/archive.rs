//! The ZIP file around an XLSX or ODS workbook.

use std::{
    fs::File,
    io::{self, BufReader, Read},
    ops::ControlFlow,
    path::Path,
};

use locale::t;
use model::import::Problem;
use quick_xml::events::Event;
use zip::ZipArchive;

use super::{Archive, Result, Source, markup, not_a_table, ods::Ods, unreadable, xlsx::Xlsx};

const MEGABYTE: u64 = 1024 * 1024;
const LARGEST_UNPACKED: u64 = 2048 * MEGABYTE;
/// Sheets are read a row at a time. The other parts, such as the shared strings, are held whole.
const LARGEST_HELD_PART: u64 = 512 * MEGABYTE;

pub fn open(path: &Path) -> Result<Box<dyn Source>> {
    let mut archive = ZipArchive::new(BufReader::new(File::open(path).map_err(unreadable)?))
        .map_err(unreadable)?;
    let has = |name| archive.index_for_name(name).is_some();
    let is_ods = has("content.xml");
    if !is_ods
        && (!has("[Content_Types].xml") || has("xl/workbook.bin") || has("word/document.xml"))
    {
        return Err(not_a_table());
    }
    check_size(&mut archive)?;
    Ok(if is_ods {
        Box::new(Ods::open(archive)?)
    } else {
        Box::new(Xlsx::open(path, awaits_calculation(&mut archive))?)
    })
}

fn awaits_calculation(archive: &mut Archive) -> bool {
    let (Ok(workbook), mut awaits) = (archive.by_name("xl/workbook.xml"), false) else {
        return false;
    };
    // Whether it is damaged is for the workbook's reader to say.
    let _ = markup::each_event(BufReader::new(workbook), |event| {
        if let Event::Start(element) = event {
            awaits = matches!(
                markup::attribute(&element, "fullCalcOnLoad").as_deref(),
                Some("1" | "true")
            );
        }
        Ok(if awaits { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    });
    awaits
}

/// The declared sizes give a quick refusal, and unpacking shows that they are true.
fn check_size(archive: &mut Archive) -> Result {
    let too_large = || {
        Problem::of_file(t!(
            "A workbook can unpack to 2 GB, of which 512 MB may be its shared text. Split it, or save it as CSV."
        ))
    };
    let mut total = 0_u64;
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(unreadable)?;
        let name = String::from_utf8_lossy(part.name_raw());
        let is_streamed = name == "content.xml" || name.starts_with("xl/worksheets/");
        total = total.saturating_add(part.size());
        if total > LARGEST_UNPACKED || (!is_streamed && part.size() > LARGEST_HELD_PART) {
            return Err(too_large());
        }
    }
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let declared = part.size();
        if io::copy(&mut part.take(declared + 1), &mut io::sink()).map_err(unreadable)? > declared {
            return Err(unreadable(t!("it unpacks to more than it says")));
        }
    }
    Ok(())
}
