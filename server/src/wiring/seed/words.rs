//! What the test data is made of.

use fastrand::Rng;

pub const GIVEN_NAMES: &[&str] = &[
    "Aisha", "Amir", "Ana", "Ben", "Chen", "Chloé", "Daniel", "Elif", "Emma", "Farah", "Felix",
    "Grace", "Hana", "Hugo", "Inés", "Ivan", "Jamal", "Jonas", "Kai", "Lars", "Leila", "Luca",
    "Maya", "Mei", "Nia", "Noah", "Olga", "Omar", "Priya", "Rafael", "Rosa", "Sam", "Søren",
    "Tariq", "Thandi", "Tomás", "Vera", "Yuki", "Yusuf", "Zoë",
];

pub const FAMILY_NAMES: &[&str] = &[
    "Abbott", "Adeyemi", "Ali", "Berg", "Brown", "Castro", "Cohen", "Costa", "Dubois", "Dvořák",
    "Evans", "Fischer", "García", "Haddad", "Hansen", "Ito", "Ivanov", "Jones", "Khan", "Kim",
    "Kowalski", "Larsen", "Li", "Mensah", "Moreau", "Müller", "Nguyen", "Novak", "O'Brien",
    "Okafor", "Patel", "Rossi", "Santos", "Sato", "Silva", "Singh", "Smith", "Torres", "Wang",
    "Yılmaz",
];

pub const STYLES: &[&str] = &[
    "Classic", "Compact", "Folding", "Heavy", "Large", "Light", "Polished", "Rustic", "Slim",
    "Small", "Tall", "Travel",
];

pub const MATERIALS: &[&str] = &[
    "aluminium",
    "ash",
    "bamboo",
    "beech",
    "brass",
    "bronze",
    "copper",
    "iron",
    "maple",
    "oak",
    "steel",
    "walnut",
];

/// Each with its category.
pub const GOODS: &[(&str, &str)] = &[
    ("lantern", "Lighting"),
    ("desk lamp", "Lighting"),
    ("candlestick", "Lighting"),
    ("stool", "Furniture"),
    ("bench", "Furniture"),
    ("side table", "Furniture"),
    ("bookend", "Office"),
    ("ruler", "Office"),
    ("pen tray", "Office"),
    ("ladle", "Kitchen"),
    ("pepper mill", "Kitchen"),
    ("bowl", "Kitchen"),
    ("planter", "Garden"),
    ("rake", "Garden"),
    ("bird feeder", "Garden"),
    ("mallet", "Tools"),
    ("clamp", "Tools"),
    ("toolbox", "Tools"),
    ("coat hook", "Hall"),
    ("shoe rack", "Hall"),
];

pub const REMARKS: &[&str] = &[
    "It is finished by hand, so no two are quite alike.",
    "Wipe it with a damp cloth, and keep it out of the dishwasher.",
    "It comes assembled, in a recycled cardboard box.",
    "The surface darkens a little with the years.",
    "Spare parts are kept for ten years after purchase.",
    "It is as much at home in a workshop as in a living room.",
    "Bring it indoors for the winter.",
    "The edges are rounded, and the joints are hidden.",
    "Larger orders can be engraved on request.",
    "A drop of oil each spring keeps it looking new.",
    "The guarantee covers five years of ordinary use.",
];

/// `{}` stands for one of the goods.
pub const QUESTIONS: &[&str] = &[
    "Hello! Is the {} in stock?",
    "How much does the {} weigh?",
    "Could I have the {} by Friday? It is a present.",
    "My {} arrived today, and it is lovely.",
    "Is there a discount if I take ten?",
    "Does the {} come in another colour?",
    "The box was dented, but the {} seems fine. Should I send a photo anyway?",
    "Thank you!",
];

pub const ANSWERS: &[&str] = &[
    "Yes, we have the {} on the shelf.",
    "Let me check, and I will write again in a few minutes.",
    "The {} is back next week. Shall I keep one for you?",
    "If you order before noon, it leaves today.",
    "I am sorry about that. A new {} is on its way.",
    "Of course.",
    "Glad to hear it!",
];

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    // Not `usize`, whose numbers would depend on the machine.
    choices[random.u32(..choices.len() as u32) as usize]
}
