//! An array of objects, as a table whose headings are their keys.

use std::{fmt, io::Read, ops::ControlFlow};

use serde::{
    Deserializer,
    de::{Error, SeqAccess, Visitor},
};
use serde_json::{Map, Value};

use super::{
    Cell, MOST_COLUMNS, Result, Row, Source, Table, Visit, decode::Text, too_wide, unreadable,
};

type Object = Map<String, Value>;

pub struct Json {
    text: Text,
    keys: Vec<String>,
}

pub fn is_json(text: &mut Text) -> Result<bool> {
    let mut start = Vec::new();
    text.rewound()?.take(256).read_to_end(&mut start).map_err(unreadable)?;
    start.retain(|byte| !byte.is_ascii_whitespace());
    Ok(start.starts_with(b"[{") || start == b"[]")
}

impl Json {
    pub fn open(mut text: Text) -> Result<Self> {
        let mut keys = Vec::new();
        each_object(&mut text, |object| {
            for (key, _) in object {
                if keys.len() <= MOST_COLUMNS && !keys.contains(&key) {
                    keys.push(key);
                }
            }
            ControlFlow::Continue(())
        })?;
        if keys.len() > MOST_COLUMNS { Err(too_wide(1)) } else { Ok(Self { text, keys }) }
    }
}

impl Source for Json {
    fn tables(&self) -> Vec<Table> {
        vec![Table { description: "JSON".to_owned(), sheet: None, separator: None }]
    }

    fn read(&mut self, _: usize, visit: &mut Visit) -> Result {
        let mut row = 1;
        if Row::emit(row, self.keys.iter().cloned().map(Cell::Text).collect(), visit).is_break() {
            return Ok(());
        }
        each_object(&mut self.text, |mut object| {
            row += 1;
            let cells = self.keys.iter().map(|key| match object.remove(key).unwrap_or_default() {
                Value::Null => Cell::default(),
                Value::String(text) => Cell::Text(text),
                Value::Bool(truth) => Cell::Text(truth.to_string()),
                Value::Number(number) => Cell::number(number.as_f64().unwrap_or(f64::MAX), ""),
                nested => Cell::Unusable {
                    shown: nested.to_string(),
                    cause: "This holds several values.",
                },
            });
            Row::emit(row, cells.collect(), visit)
        })
    }

    fn is_for_spreadsheets(&self) -> bool {
        false
    }
}

fn each_object(text: &mut Text, visit: impl FnMut(Object) -> ControlFlow<()>) -> Result {
    let mut has_stopped = false;
    let mut json = serde_json::Deserializer::from_reader(text.rewound()?);
    let outcome = json
        .deserialize_seq(Objects { visit, has_stopped: &mut has_stopped })
        .and_then(|()| json.end());
    if has_stopped { Ok(()) } else { outcome.map_err(unreadable) }
}

struct Objects<'a, Visit> {
    visit: Visit,
    has_stopped: &'a mut bool,
}

impl<'de, Visit: FnMut(Object) -> ControlFlow<()>> Visitor<'de> for Objects<'_, Visit> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an array of objects")
    }

    fn visit_seq<Items: SeqAccess<'de>>(
        mut self,
        mut items: Items,
    ) -> std::result::Result<(), Items::Error> {
        while let Some(object) = items.next_element()? {
            if (self.visit)(object).is_break() {
                *self.has_stopped = true;
                return Err(Error::custom("stopped"));
            }
        }
        Ok(())
    }
}
