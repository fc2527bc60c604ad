import { closeSync, openSync, writeSync } from "node:fs";

const SYLLABLES = "ba be bo ca co da de fa fi ga go ha ke la le li lo ma me mi mo na ne no pa pe ra re ri ro sa se so ta te ti to va ve zo".split(" ");
const VOCABULARY = 30_000;

/** The same numbers from 0 to 1 for the same seed. */
export function randomFrom(seed: number): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** The word of this rank, from 1 for the commonest. */
export function word(rank: number): string {
  const scattered = (rank * 1_299_709) % 40 ** 4;
  return [1, 40, 1600, 64_000].map((place) => SYLLABLES[Math.floor(scattered / place) % 40]).join("");
}

/** A rank by Zipf's law, as words have in real text. */
export function commonRank(random: () => number): number {
  return Math.floor(VOCABULARY ** random());
}

/** Products with a name of 3 words and details of 20, in 40 categories. The last tenth are in a clearance. The nth attribute has up to 3ⁿ values; with none, there are 200 brands and 12 colours. */
export function writeProducts(path: string, count: number, attributes = 0): void {
  const random = randomFrom(1);
  const words = (length: number) => Array.from({ length }, () => word(commonRank(random))).join(" ");
  const file = openSync(path, "w");
  const places = Array.from({ length: attributes }, (_, place) => place + 1);
  writeSync(file, `SKU,Name,Description,Price,Stock,Category${places.map((place) => `,Feature ${place}`).join("") || ",Brand,Colour"}\n`);
  for (let number = 1; number <= count; number++) {
    const cells = [`P-${number}`, words(3), `${words(20)}${number > count * 0.9 ? " clearance" : ""}`, (random() * 500).toFixed(2), Math.floor(random() * 50), `Aisle ${Math.floor(random() * 40)}`];
    if (attributes === 0) cells.push(`Maker ${Math.floor(random() * 200)}`, `Shade ${Math.floor(random() * 12)}`);
    cells.push(...places.map((place) => word(1 + Math.floor(random() * 3 ** place))));
    writeSync(file, `${cells.join(",")}\n`);
  }
  closeSync(file);
}
