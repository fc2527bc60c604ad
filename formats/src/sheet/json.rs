//! An array of objects, as a table whose headings are their keys.

use std::{
    cell,
    collections::BTreeMap,
    fmt,
    io::{self, Read},
    ops::ControlFlow,
};

use locale::mark;
use model::catalogue::ATTRIBUTE_PREFIX;
use serde::{
    Deserializer,
    de::{Error, SeqAccess, Visitor},
};
use serde_json::value::RawValue;

use super::{
    Cell, LARGEST_ROW, MOST_COLUMNS, Result, Row, Source, Table, Visit, decode::Text, too_long,
    too_wide, unreadable, without_float_noise,
};

/// Each value as it was written.
type Object<'a> = BTreeMap<String, &'a RawValue>;

pub struct Json {
    text: Text,
    keys: Vec<String>,
}

pub fn is_json(text: &mut Text) -> Result<bool> {
    let mut start = text.start(256)?;
    start.retain(|byte| !byte.is_ascii_whitespace());
    Ok(start.starts_with(b"[{") || start == b"[]")
}

impl Json {
    pub fn open(mut text: Text) -> Result<Self> {
        let mut keys = Vec::new();
        each_object(&mut text, |_, object| {
            for (key, _) in object {
                if keys.len() <= MOST_COLUMNS && !keys.contains(&key) {
                    keys.push(key);
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        if keys.len() > MOST_COLUMNS { Err(too_wide(1)) } else { Ok(Self { text, keys }) }
    }
}

impl Source for Json {
    fn tables(&self) -> Vec<Table> {
        vec![Table { description: "JSON".to_owned(), sheet: None, separator: None }]
    }

    fn read(&mut self, _: usize, visit: &mut Visit) -> Result {
        if Row::emit(1, self.keys.iter().cloned().map(Cell::Text).collect(), visit).is_break() {
            return Ok(());
        }
        each_object(&mut self.text, |row, object| {
            let cells = self
                .keys
                .iter()
                .map(|key| cell(key, object.get(key).map_or("null", |json| json.get())));
            Ok(Row::emit(row, cells.collect::<Result<_>>()?, visit))
        })
    }

    fn is_for_spreadsheets(&self) -> bool {
        false
    }
}

fn cell(key: &str, json: &str) -> Result<Cell> {
    Ok(match (json.as_bytes(), json.parse::<f64>()) {
        (b"null", _) => Cell::default(),
        ([b'"', ..], _) => Cell::Text(serde_json::from_str(json).map_err(unreadable)?),
        ([b'[' | b'{', ..], _) => {
            let cause = mark!("This holds several values.");
            match serde_json::from_str::<Vec<String>>(json) {
                Ok(tags) if key.eq_ignore_ascii_case("tags") => Cell::Text(tags.join(", ")),
                Ok(ids) if key == "organisations" => Cell::Text(ids.join("; ")),
                Ok(texts) => Cell::Unusable { shown: texts.join(", "), cause },
                Err(_) => Cell::Unusable { shown: json.to_owned(), cause },
            }
        }
        (_, Ok(value)) => {
            // As a code, 1.10 is not 1.1.
            let amount = without_float_noise(value);
            let shown = if value.fract() == 0.0 { amount.clone() } else { json.to_owned() };
            Cell::Number { amount, shown, unit: String::new(), shown_decimals: None }
        }
        _ => Cell::Text(json.to_owned()),
    })
}

/// Numbered from 2, as if the keys were row 1.
fn each_object(
    text: &mut Text,
    mut visit: impl FnMut(u32, Object) -> Result<ControlFlow<()>>,
) -> Result {
    let (mut row, mut stop, room) = (1, None, cell::Cell::new(LARGEST_ROW));
    let mut take = |json: &str| {
        row += 1;
        room.set(LARGEST_ROW);
        visit(row, flattened(serde_json::from_str(json).map_err(unreadable)?))
    };
    let items = Items(|json: &str| match take(json) {
        Ok(ControlFlow::Continue(())) => ControlFlow::Continue(()),
        outcome => {
            stop = Some(outcome.map(drop));
            ControlFlow::Break(())
        }
    });
    let mut json = serde_json::Deserializer::from_reader(Rationed(text.rewound()?, &room));
    let outcome = json.deserialize_seq(items).and_then(|()| json.end());
    match (stop, outcome) {
        (Some(stop), _) => stop,
        (None, Err(_)) if room.get() == 0 => Err(too_long(row + 1)),
        (None, outcome) => outcome.map_err(unreadable),
    }
}

/// Gives each of an object's `attributes` and `translations` a key of its own.
fn flattened(mut object: Object) -> Object {
    let attributes =
        object.get("attributes").map(|json| serde_json::from_str::<Object>(json.get()));
    if let Some(Ok(attributes)) = attributes {
        object.remove("attributes");
        object.extend(
            attributes.into_iter().map(|(name, json)| (format!("{ATTRIBUTE_PREFIX}{name}"), json)),
        );
    }
    let translations = object
        .get("translations")
        .map(|json| serde_json::from_str::<BTreeMap<String, Object>>(json.get()));
    if let Some(Ok(translations)) = translations {
        object.remove("translations");
        for (code, fields) in translations {
            object
                .extend(fields.into_iter().map(|(field, json)| (format!("{field}:{code}"), json)));
        }
    }
    object
}

/// Fails when it has no room left, so that an item is refused before all of it is in memory.
struct Rationed<'a, Source>(Source, &'a cell::Cell<usize>);

impl<Source: Read> Read for Rationed<'_, Source> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self(source, room) = self;
        if room.get() == 0 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let length = source.read(buffer)?;
        room.set(room.get().saturating_sub(length));
        Ok(length)
    }
}

/// Passes on the JSON of each item of an array.
struct Items<Take>(Take);

impl<'de, Take: FnMut(&str) -> ControlFlow<()>> Visitor<'de> for Items<Take> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an array of objects")
    }

    fn visit_seq<Array: SeqAccess<'de>>(
        mut self,
        mut array: Array,
    ) -> std::result::Result<(), Array::Error> {
        while let Some(item) = array.next_element::<Box<RawValue>>()? {
            if (self.0)(item.get()).is_break() {
                return Err(Error::custom("stopped"));
            }
        }
        Ok(())
    }
}
