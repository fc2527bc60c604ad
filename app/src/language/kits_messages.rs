use locale::{mark, t, translate};

/// What kit can say to someone who uses a page as it is meant.
const KITS_OWN: [&str; 9] = [
    mark!("There is nothing at this address."),
    mark!("Something went wrong on our side."),
    mark!("The server could not be reached. Check your connection and try again."),
    mark!("The server refused the request."),
    mark!("The request took too long to arrive."),
    mark!("The request was cut short."),
    mark!("Too much is being uploaded just now. Try again."),
    mark!("This site has been updated. Reload the page."),
    mark!("This is required."),
];

/// kit speaks English. Showroom's own messages are in the page's language already, and pass as they are.
pub fn from_kit(message: &str) -> String {
    if let Some((cause, reference)) = message.split_once(" Reference: ") {
        return t!("{cause} Reference: {reference}", cause = from_kit(cause));
    }
    match message.strip_prefix("That is too much to send: the limit is ") {
        Some(size) => {
            t!("That is too much to send: the limit is {size}.", size = size.trim_end_matches('.'))
        }
        None if KITS_OWN.contains(&message) => translate(message).to_owned(),
        None => message.to_owned(),
    }
}
