//! A quote list as the text of a message.

use locale::plural;

use super::QuoteLine;
use crate::{Invalid, chat::MessageBody};

/// The note, and then every line. The longest names are shortened until it all fits a message.
pub fn quote_message(note: &str, lines: &[QuoteLine]) -> Result<String, Invalid> {
    let length = |text: &str| text.chars().count();
    let excess = |room| length(&written(note, lines, room)).saturating_sub(MessageBody::LONGEST);
    let longest_name = lines.iter().map(|line| length(&line.name)).max().unwrap_or(0);
    let rooms = Vec::from_iter(0..=longest_name);
    match rooms.partition_point(|&room| excess(room) == 0).checked_sub(1) {
        Some(room) => Ok(written(note, lines, room)),
        None => Err(Invalid::new(plural!(
            length(note),
            "This is {count} character long; beside this list, the most is {longest}.",
            "This is {count} characters long; beside this list, the most is {longest}.",
            longest = length(note).saturating_sub(excess(0))
        ))),
    }
}

/// With `room` characters for each name. It is the same in every language, since a retry is known by its text.
fn written(note: &str, lines: &[QuoteLine], room: usize) -> String {
    let line = |QuoteLine { number, name, quantity, .. }: &QuoteLine| {
        let name = match room {
            0 => String::new(),
            _ if name.chars().count() <= room => format!(": {name}"),
            _ => format!(": {}…", String::from_iter(name.chars().take(room - 1))),
        };
        format!("\n{quantity} × No. {number}{name}")
    };
    let gap = if note.is_empty() { "" } else { "\n\n" };
    format!("{note}{gap}Quote list:{}", String::from_iter(lines.iter().map(line)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalogue::ProductNumber;

    #[test]
    fn the_longest_list_keeps_every_line_and_says_how_long_its_note_can_be() {
        let number = "7".repeat(ProductNumber::LONGEST);
        let line = QuoteLine { number, name: "ü".repeat(200), quantity: 999_999, product: None };
        let lines = vec![line.clone(); 100];
        let message = quote_message("Soon, please.", &lines).unwrap();
        assert!((9900..=MessageBody::LONGEST).contains(&message.chars().count()));
        assert_eq!(message.matches(&format!("999999 × No. {}: üü", line.number)).count(), 100);

        let refusal = quote_message(&"a".repeat(5000), &lines).unwrap_err();
        assert!(refusal.to_string().ends_with("the most is 2187."), "{refusal}");
        assert!(quote_message(&"a".repeat(2187), &lines).is_ok());
    }
}
