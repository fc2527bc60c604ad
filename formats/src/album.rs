//! A folder or a ZIP file of pictures, each named after its product.

use std::{
    fs::File,
    io::{self, BufReader, Read},
    path::{Path, PathBuf},
};

use locale::t;
use model::Invalid;
use walkdir::WalkDir;
use zip::ZipArchive;

use crate::picture::LARGEST_PICTURE;

pub const LARGEST_ZIP: usize = 2 * 1024 * 1024 * 1024;
const MOST_FILES: usize = 50_000;
const LARGEST_UNPACKED: u64 = 4 * 1024 * 1024 * 1024;
const EXTENSIONS: [&str; 7] = ["jpg", "jpeg", "jpe", "jfif", "png", "webp", "gif"];
/// What systems leave beside files, apart from those whose names begin with a dot.
const LITTER: [&str; 6] =
    ["__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini", "@eadir", "icon\r"];

pub struct Album {
    archive: Option<ZipArchive<BufReader<File>>>,
    pub files: Vec<AlbumFile>,
}

#[derive(Clone)]
pub struct AlbumFile {
    /// With its folders. It is only shown and matched, and never used as a path.
    pub name: String,
    place: Place,
}

#[derive(Clone)]
enum Place {
    OnDisk(PathBuf),
    InArchive(usize),
}

impl Album {
    /// A file that is no ZIP is an album of one picture, called `name`.
    pub fn open(path: &Path, name: &str) -> Result<Self, Invalid> {
        let mut album = if path.is_dir() {
            Self::of_folder(path)?
        } else if is_zip(path).map_err(unreadable)? {
            Self::of_zip(path)?
        } else {
            let only = AlbumFile { name: name.to_owned(), place: Place::OnDisk(path.to_owned()) };
            Self { archive: None, files: vec![only] }
        };
        album.files.retain(|file| !file.name.split(['/', '\\']).any(is_litter));
        Ok(album)
    }

    /// What a picture holds. It is not yet known to be one.
    pub fn read(&mut self, file: &AlbumFile) -> Result<Vec<u8>, Invalid> {
        let source: Box<dyn Read> = match (&file.place, &mut self.archive) {
            (Place::OnDisk(path), _) => Box::new(File::open(path).map_err(unreadable)?),
            (Place::InArchive(index), Some(archive)) => {
                {
                    // The limit on all of them counts the sizes that they declare.
                    let entry = archive.by_index(*index).map_err(unreadable)?;
                    let declared = entry.size();
                    Box::new(entry.take(declared.saturating_add(1)))
                }
            }
            (Place::InArchive(_), None) => return Err(unreadable("it is of another album")),
        };
        let mut bytes = Vec::new();
        source.take(LARGEST_PICTURE as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() > LARGEST_PICTURE {
            return Err(Invalid::new(t!("A picture can be 20 MB at most.")));
        }
        Ok(bytes)
    }

    fn of_folder(folder: &Path) -> Result<Self, Invalid> {
        let is_wanted = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !is_litter(&entry.file_name().to_string_lossy())
        };
        let mut files = Vec::new();
        for entry in WalkDir::new(folder).into_iter().filter_entry(is_wanted) {
            let path = entry.map_err(unreadable)?.into_path();
            if path.is_file() {
                let name =
                    path.strip_prefix(folder).unwrap_or(&path).to_string_lossy().into_owned();
                files.push(AlbumFile { name, place: Place::OnDisk(path) });
            }
            check_count(files.len())?;
        }
        Ok(Self { archive: None, files })
    }

    fn of_zip(path: &Path) -> Result<Self, Invalid> {
        let file = File::open(path).map_err(unreadable)?;
        let too_large =
            || Invalid::new(t!("A ZIP file can be 2 GB, and unpack to 4 GB. Split it."));
        if file.metadata().map_err(unreadable)?.len() > LARGEST_ZIP as u64 {
            return Err(too_large());
        }
        let mut archive = ZipArchive::new(BufReader::new(file)).map_err(unreadable)?;
        check_count(archive.len())?;
        let (mut files, mut unpacked) = (Vec::new(), 0_u64);
        for index in 0..archive.len() {
            let entry = archive.by_index_raw(index).map_err(unreadable)?;
            unpacked = unpacked.saturating_add(entry.size());
            // Many programs write UTF-8 without saying so.
            let name = match std::str::from_utf8(entry.name_raw()) {
                Ok(name) => name.to_owned(),
                Err(_) => entry.name().map_err(unreadable)?.into_owned(),
            };
            if !entry.is_dir() && !entry.is_symlink() {
                files.push(AlbumFile { name, place: Place::InArchive(index) });
            }
        }
        if unpacked > LARGEST_UNPACKED {
            return Err(too_large());
        }
        Ok(Self { archive: Some(archive), files })
    }
}

impl AlbumFile {
    /// Its name without folders and extension, if the extension is a picture's.
    pub fn stem(&self) -> Option<&str> {
        let (stem, extension) = self.name.rsplit(['/', '\\']).next()?.rsplit_once('.')?;
        EXTENSIONS.contains(&&*extension.to_ascii_lowercase()).then(|| model::trim(stem))
    }
}

/// The product numbers that a file's name may stand for, the likeliest first: `00417_back (1)`, `00417_back`, `00417`.
pub fn numbers(stem: &str) -> Vec<&str> {
    // `A-1200` is more likely another product than a picture of `A`.
    let is_remark = |rest: &str| {
        let word = rest.split(['_', ' ', '(', '-']).next().unwrap_or_default();
        word.chars().all(char::is_alphabetic) || (word.len() <= 2 && word.parse::<u8>().is_ok())
    };
    let ends_a_number = |&(at, mark): &(usize, &str)| mark != "-" || is_remark(&stem[at + 1..]);
    let cuts = stem.rmatch_indices(['_', ' ', '(', '-']).filter(ends_a_number);
    let mut numbers = vec![stem];
    numbers.extend(cuts.map(|(at, _)| model::trim(&stem[..at])));
    numbers.retain(|number| {
        (1..=4 * model::catalogue::ProductNumber::LONGEST).contains(&number.len())
    });
    numbers.dedup();
    numbers
}

fn is_litter(name: &str) -> bool {
    (name.starts_with('.') && !matches!(name, "." | ".."))
        || LITTER.contains(&&*name.to_lowercase())
}

fn is_zip(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(2).read_to_end(&mut start)?;
    Ok(start == b"PK")
}

pub fn check_count(files: usize) -> Result<(), Invalid> {
    if files > MOST_FILES {
        return Err(Invalid::new(t!("There can be 50,000 files at a time. Split them.")));
    }
    Ok(())
}

fn unreadable(cause: impl std::fmt::Display) -> Invalid {
    Invalid::new(t!("This could not be read: {cause}."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_tried_whole_and_then_without_each_remark() {
        assert_eq!(numbers("00417_back (1)"), ["00417_back (1)", "00417_back", "00417"]);
        assert_eq!(numbers("AB-1200-2"), ["AB-1200-2", "AB-1200"]);
        assert_eq!(numbers("cap-red"), ["cap-red", "cap"]);
        assert_eq!(numbers("_"), ["_"]);
    }
}
