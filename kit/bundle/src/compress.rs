use std::{fs, io::Write, path::Path};

use anyhow::Result;
use flate2::{Compression, write::GzEncoder};

const COMPRESSIBLE: [&str; 8] = ["css", "html", "js", "json", "svg", "txt", "wasm", "xml"];

/// Writes a `.br` and a `.gz` beside each file that gains by it.
pub fn folder(folder: &Path) -> Result<()> {
    for (path, bytes) in crate::read_folder(folder)? {
        if !path
            .extension()
            .is_some_and(|extension| COMPRESSIBLE.iter().any(|known| extension == *known))
        {
            continue;
        }
        let mut brotli = Vec::new();
        brotli::BrotliCompress(&mut &bytes[..], &mut brotli, &Default::default())?;
        let mut gzip = GzEncoder::new(Vec::new(), Compression::best());
        gzip.write_all(&bytes)?;
        for (extension, compressed) in [("br", brotli), ("gz", gzip.finish()?)] {
            if compressed.len() < bytes.len() {
                fs::write(folder.join(&path).with_added_extension(extension), compressed)?;
            }
        }
    }
    Ok(())
}
