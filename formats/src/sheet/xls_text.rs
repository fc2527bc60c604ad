//! How much text an XLS workbook's cells come to. The file has a repeated text once, and calamine copies it into each
//! cell, so a small file could fill the memory. The layout is that of [MS-XLS] sections 2.4.265 and 2.5.293.

const CONTINUE: u16 = 0x003c;
const SHARED_TEXTS: u16 = 0x00fc;
const SHARED_TEXT_CELL: u16 = 0x00fd;

const IS_WIDE: usize = 1;
const HAS_PHONETICS: usize = 4;
const HAS_RUNS: usize = 8;

/// In bytes of the file. `records` are those of the whole workbook.
pub fn size_of_text<'a>(records: impl Iterator<Item = (u16, &'a [u8])>) -> usize {
    let (mut records, mut sizes, mut total) = (records.peekable(), Vec::new(), 0);
    while let Some((kind, body)) = records.next() {
        match (kind, body.get(6..).and_then(<[u8]>::first_chunk)) {
            (SHARED_TEXTS, _) => {
                let more =
                    std::iter::from_fn(|| Some(records.next_if(|&(kind, _)| kind == CONTINUE)?.1));
                let mut table = Table { piece: body.get(8..).unwrap_or_default(), more };
                sizes = std::iter::from_fn(|| table.next_text()).collect();
                // Whatever follows a text that cannot be read is taken to be as long as one can be.
                sizes.push(if table.piece.is_empty() && table.more.next().is_none() {
                    0
                } else {
                    u32::from(u16::MAX)
                });
            }
            (SHARED_TEXT_CELL, Some(&index)) => {
                let size = sizes.get(u32::from_le_bytes(index) as usize).or(sizes.last());
                total += size.map_or(0, |&size| size as usize);
            }
            _ => {}
        }
    }
    total
}

/// The shared texts, which run on through any number of records.
struct Table<'a, More> {
    piece: &'a [u8],
    more: More,
}

impl<'a, More: Iterator<Item = &'a [u8]>> Table<'a, More> {
    fn next_text(&mut self) -> Option<u32> {
        let (mut letters, mut flags) = (self.number(2)?, self.number(1)?);
        let runs = if flags & HAS_RUNS == 0 { 0 } else { self.number(2)? };
        let phonetics = if flags & HAS_PHONETICS == 0 { 0 } else { self.number(4)? };
        let mut size = 0;
        loop {
            let width = 1 + (flags & IS_WIDE);
            let here = letters.min(self.piece.len() / width);
            self.piece = &self.piece[here * width..];
            (letters, size) = (letters - here, size + here * width);
            if letters == 0 {
                break;
            }
            // Each further piece of a text says again how wide its letters are.
            self.piece = self.more.next()?;
            flags = self.number(1)?;
        }
        (0..runs * 4 + phonetics).try_for_each(|_| self.number(1).map(drop))?;
        Some(size as u32)
    }

    fn number(&mut self, bytes: usize) -> Option<usize> {
        (0..bytes).try_fold(0, |number, place| {
            while self.piece.is_empty() {
                self.piece = self.more.next()?;
            }
            Some(number | usize::from(*self.piece.split_off_first()?) << (8 * place))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_cell_counts_its_text_even_where_that_runs_on_in_another_record() {
        let cell = |index| [0, 0, 0, 0, 0, 0, index, 0, 0, 0];
        let (short, long) = (cell(0), cell(1));
        let records: [(u16, &[u8]); 5] = [
            (SHARED_TEXTS, b"........\x01\0\x08\x01\0a....\x05\0\0abc"),
            (CONTINUE, b"\x01d\0e\0"),
            (SHARED_TEXT_CELL, &short),
            (SHARED_TEXT_CELL, &long),
            (SHARED_TEXT_CELL, &long),
        ];
        assert_eq!(size_of_text(records.into_iter()), 1 + 7 + 7);
    }
}
