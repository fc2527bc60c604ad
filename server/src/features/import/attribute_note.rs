use locale::t;

use crate::subjects::catalogue::attribute_register::Register;

/// Says who will see what a file brings.
pub fn note_on_attributes(register: &Register) -> Option<String> {
    let (public, private): (Vec<_>, Vec<_>) =
        register.arrivals().partition(|&(_, is_public)| is_public);
    let public = Vec::from_iter(public.iter().map(|(name, _)| format!("“{name}”"))).join(", ");
    let exposing = Vec::from_iter(register.exposing().map(|name| format!("“{name}”"))).join(", ");
    let sentences = [
        (!exposing.is_empty())
            .then(|| t!("Attributes that are public already: {names}.", names = exposing)),
        (!public.is_empty()).then(|| {
            t!(
                "New attributes that visitors see, as they did in the shop: {names}.",
                names = public
            )
        }),
        (!private.is_empty()).then(|| {
            t!(
                "New attributes that are private until you make them public: {count}.",
                count = private.len()
            )
        }),
    ];
    Some(Vec::from_iter(sentences.into_iter().flatten()).join(" ")).filter(|note| !note.is_empty())
}
