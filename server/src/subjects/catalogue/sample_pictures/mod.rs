//! The sample products' drawings.

pub const SIDE: i32 = 800;

macro_rules! drawings {
    ($($name:literal: $alt:literal,)*) => {
        &[$(($name, $alt, include_bytes!(concat!($name, ".png")))),*]
    };
}

/// Each file's name, which begins with its product's number, what it shows, and the PNG.
pub const DRAWINGS: &[(&str, &str, &[u8])] = drawings! {
    "1001": "An iron cauldron of green brew, with a wooden spoon stirring by itself",
    "1001-2": "The cauldron from above, its spoon circling clockwise",
    "1002": "A lit beeswax candle marked with an infinity sign, in a brass holder",
    "1003": "A pair of brown leather boots with brass buckles and a white wing at the ankle",
    "1003-2": "A winged boot in mid-stride, high above tiny mountains",
    "1004": "A leather satchel with a book, an umbrella, a key and a lamp poking out",
    "1005": "A corked ink bottle that looks empty but for a dotted line, beside a dip pen",
    "1006": "A fringed red carpet rippling through the air between clouds",
    "1007": "A violet crystal ball on a walnut stand, showing sun, cloud and haze",
    "1008": "An open red and white umbrella with a house on its luggage tag",
    "1009": "A sparkling wand with a cork grip and wrist strap, beside a sprig of rowan",
    "1010": "A pair of teal oven gloves with flame badges, gently smoking",
    "1011": "A corked jar holding a storm cloud, lightning and rain",
    "1012": "An unfolded floor plan with a dotted line leading to a key",
    "1013": "A flying broom with a saddle, a mudguard and a bell",
    "1014": "A brass table mirror with closed eyes and a discreet smile",
    "1015": "A round corked bottle holding a crescent moon and stars",
    "1016": "A brass hourglass running with teal sand",
    "1017": "A seed packet with a beanstalk climbing out of it, and five red beans",
    "1018": "A steaming teal stoneware teapot with a sun on its side",
    "1018-2": "The teapot pouring hot tea into a white cup",
    "1019": "A grey-green hooded cloak with a brass clasp",
    "1020": "A red quill writing by itself beside a speech bubble",
    "1021": "An arched red door, still rolled up at the bottom",
    "1022": "A small red lizard breathing fire on a crème brûlée",
    "1023": "A stone well with a red tiled roof, a bucket and a falling coin",
    "1024": "A brass ring with a red heart, from which two matching striped socks hang",
};
