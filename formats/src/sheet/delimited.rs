//! CSV and its relatives.
//!
//! The `csv` crate reads any bytes as some table, so an unclosed quote would silently swallow rows.
//! This refuses what is not clear, and allows padding around a quoted cell.

use std::io::BufRead;

use locale::t;
use model::import::Problem;

use super::{
    Cell, LARGEST_ROW, MOST_COLUMNS, Result, Row, Source, Table, Visit, decode::Text, too_wide,
    unreadable,
};
use crate::flags::with_flag;

const SEPARATORS: [u8; 4] = *b",;\t|";
/// Old programs end a file with it.
const END_OF_FILE: u8 = 0x1a;

pub struct Delimited {
    text: Text,
    /// From a first line such as `sep=;`.
    declared: Option<u8>,
}

impl Delimited {
    pub fn open(mut text: Text) -> Result<Self> {
        let start = text.start(8)?;
        let declared = match start
            .to_ascii_lowercase()
            .strip_prefix(b"\"")
            .unwrap_or(&start.to_ascii_lowercase())
        {
            [b's', b'e', b'p', b'=', mark, ..] if mark.is_ascii_punctuation() || *mark == b'\t' => {
                Some(*mark)
            }
            _ => None,
        };
        Ok(Self { text, declared })
    }

    fn separators(&self) -> Vec<u8> {
        self.declared.map_or_else(|| SEPARATORS.into(), |mark| vec![mark])
    }
}

impl Source for Delimited {
    fn tables(&self) -> Vec<Table> {
        let table = |mark: u8| {
            let (encoding, separator) = (self.text.encoding, char::from(mark));
            let description = match separator {
                ',' => t!("{encoding} text, separated by commas"),
                ';' => t!("{encoding} text, separated by semicolons"),
                '\t' => t!("{encoding} text, separated by tabs"),
                '|' => t!("{encoding} text, separated by bars"),
                _ => t!("{encoding} text, separated by “{separator}”"),
            };
            Table { description, sheet: None, separator: Some(separator) }
        };
        self.separators().into_iter().map(table).collect()
    }

    fn caveat(&self) -> Option<String> {
        let word = self.text.guessed_word.as_ref()?;
        let caveat = t!("The encoding was guessed. If “{word}” is misspelt, choose another.");
        Some(with_flag(&caveat, "--encoding"))
    }

    fn read(&mut self, table: usize, visit: &mut Visit) -> Result {
        let (separator, skips_first) = (self.separators()[table], self.declared.is_some());
        let mut records = Records { input: self.text.rewound()?, separator, row: 0, size: 0 };
        while let Some(cells) = records.next()? {
            if !(skips_first && records.row == 1) && Row::emit(records.row, cells, visit).is_break()
            {
                break;
            }
        }
        Ok(())
    }
}

struct Records<Input> {
    input: Input,
    separator: u8,
    row: u32,
    /// Of the current row, so far.
    size: usize,
}

impl<Input: BufRead> Records<Input> {
    fn next(&mut self) -> Result<Option<Vec<Cell>>> {
        if self.peek()?.is_none() {
            return Ok(None);
        }
        (self.row, self.size) = (self.row + 1, 0);
        let mut cells = Vec::new();
        loop {
            let cell = self.cell(cells.len() + 1)?;
            cells.push(Cell::Text(String::from_utf8(cell).map_err(unreadable)?));
            if cells.len() > MOST_COLUMNS {
                return Err(too_wide(self.row));
            }
            if !self.skip(self.separator)? {
                self.skip(b'\r')?;
                self.skip(b'\n')?;
                return Ok(Some(cells));
            }
        }
    }

    fn cell(&mut self, column: usize) -> Result<Vec<u8>> {
        let separator = self.separator;
        let is_end = |byte| matches!(byte, b'\r' | b'\n') || byte == separator;
        let mut text = Vec::new();
        self.take_until(&mut text, |byte| is_end(byte) || !matches!(byte, b' ' | b'\t'))?;
        if !self.skip(b'"')? {
            self.take_until(&mut text, is_end)?;
            if text.last() == Some(&END_OF_FILE) && self.peek()?.is_none() {
                text.pop();
            }
            return Ok(text);
        }
        text.clear();
        loop {
            self.take_until(&mut text, |byte| byte == b'"')?;
            if !self.skip(b'"')? {
                return Err(self.misquoted(
                    column,
                    &text,
                    t!("This cell's opening quote is never closed."),
                ));
            }
            if !self.skip(b'"')? {
                break;
            }
            text.push(b'"');
        }
        let mut rest = Vec::new();
        self.take_until(&mut rest, is_end)?;
        if rest.trim_ascii().is_empty() || rest == [END_OF_FILE] {
            return Ok(text);
        }
        // As in `"Deluxe" lamp`, from a program that quotes nothing.
        if !text.iter().any(|&byte| is_end(byte) || byte == b'"') && !rest.contains(&b'"') {
            return Ok([b"\"", &text[..], b"\"", &rest[..]].concat());
        }
        Err(self.misquoted(
            column,
            &text,
            t!("This cell's opening quote is not closed, or a quote inside it is not doubled."),
        ))
    }

    fn misquoted(&self, column: usize, text: &[u8], cause: &str) -> Problem {
        let first_line =
            text.split(|byte| matches!(byte, b'\r' | b'\n')).next().unwrap_or_default();
        Problem::of_cell(
            self.row,
            &format!("#{column}"),
            &format!("\"{}", String::from_utf8_lossy(first_line)),
            cause,
        )
    }

    fn take_until(&mut self, text: &mut Vec<u8>, is_end: impl Fn(u8) -> bool) -> Result {
        loop {
            let bytes = self.input.fill_buf().map_err(unreadable)?;
            let end = bytes.iter().position(|&byte| is_end(byte));
            let taken = end.unwrap_or(bytes.len());
            text.extend(&bytes[..taken]);
            self.input.consume(taken);
            self.size += taken + 1;
            if self.size > LARGEST_ROW {
                let cause = t!("A row can hold 4 MB. Is a quote not closed?");
                return Err(Problem::of_row(self.row, cause));
            }
            if end.is_some() || taken == 0 {
                return Ok(());
            }
        }
    }

    fn skip(&mut self, byte: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(byte);
        self.input.consume(usize::from(is_next));
        Ok(is_next)
    }

    fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.input.fill_buf().map_err(unreadable)?.first().copied())
    }
}

#[cfg(test)]
mod tests {
    use std::io::BufReader;

    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;

    /// Through a tiny buffer, so that every kind of token meets its edge.
    fn read(text: &[u8]) -> Result<Vec<Vec<Cell>>> {
        let mut records =
            Records { input: BufReader::with_capacity(3, text), separator: b',', row: 0, size: 0 };
        std::iter::from_fn(|| records.next().transpose()).collect()
    }

    fn cells(row: impl IntoIterator<Item = impl Into<String>>) -> Vec<Cell> {
        row.into_iter().map(|text| Cell::Text(text.into())).collect()
    }

    #[test]
    fn padding_and_quotes_inside_plain_text_are_allowed() {
        let rows = read(br#" "a, b" ,12" pipe,"Deluxe" lamp"#).unwrap();
        assert_eq!(rows, [cells(["a, b", "12\" pipe", "\"Deluxe\" lamp"])]);
    }

    #[test]
    fn an_unclosed_quote_is_refused_where_it_opens() {
        for text in ["a,b\n1,\"Lamp\n2,Rug\n", "a,b\n1,\"Lamp\n2,\"Rug\"\n"] {
            let problem = read(text.as_bytes()).unwrap_err();
            assert_eq!(
                (problem.row, problem.column.as_deref(), &*problem.value),
                (Some(2), Some("#2"), "\"Lamp")
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn what_the_csv_crate_writes_is_read_back(rows in vec(vec("[aé,\" \r\n]{0,5}", 2..4), 0..4)) {
            let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
            rows.iter().for_each(|row| writer.write_record(row).unwrap());
            prop_assert_eq!(read(&writer.into_inner().unwrap()).unwrap(), rows.into_iter().map(cells).collect::<Vec<_>>());
        }

        #[test]
        fn no_letter_is_lost_without_a_refusal(text in "[a,\" \r\n]{0,16}") {
            if let Ok(rows) = read(text.as_bytes()) {
                let kept: usize = rows.iter().flatten().map(|cell| cell.text().matches('a').count()).sum();
                prop_assert_eq!(kept, text.matches('a').count());
            }
        }
    }
}
