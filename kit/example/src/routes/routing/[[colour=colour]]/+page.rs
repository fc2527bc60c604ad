use crate::params::Colour;

pub fn view(colour: Option<Colour>) -> String {
    colour.map_or_else(|| "no colour".to_owned(), |colour| format!("colour {colour}"))
}
