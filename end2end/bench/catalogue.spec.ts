import { type Installation, expect, test } from "../showroom/fixtures.ts";
import { percentiles, timed } from "./figures.ts";
import { commonRank, randomFrom, word, writeProducts } from "./products.ts";

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

async function importAndExport(site: Installation, file: string): Promise<void> {
  for (const args of [["import", file], ["import", file], ["export"]]) {
    const { seconds, mebibytes, bytes, ending } = await site.measure(["products", ...args]);
    console.log(`${args[0]}: ${seconds.toFixed(1)} s, ${mebibytes} MiB; ${/\d+ new.*/.exec(ending)?.[0] ?? `${bytes} bytes`}`);
  }
}

// A million of these would be past a file's limit.
for (const count of [50_000, 100_000, 500_000]) {
  test(`${count} products with ten attributes`, async ({ site }, info) => {
    const file = info.outputPath("products.csv");
    writeProducts(file, count, 10);
    await importAndExport(site, file);
  });
}

for (const count of [100_000, 1_000_000]) {
  test(`${count} products`, async ({ site, user }, info) => {
    const file = info.outputPath("products.csv");
    const editor = await user("Editor", "editor");
    await editor.post("/products", { number: "P-1", name: "First", attributes: { Colour: "Shade 0" } });
    await editor.api("PATCH", "/attributes/Colour", { public: true });
    writeProducts(file, count);
    await importAndExport(site, file);
    await site.sql`vacuum`;

    const random = randomFrom(2);
    const below = (limit: number) => Math.floor(random() * limit);
    const number = () => `P-${1 + Math.floor(random() * (count - 50))}`;
    const misspelt = (text: string) => `${text.slice(0, 3)}x${text.slice(4)}`;
    const search = (text: string, filters = "") => `/inventory_search?q=${encodeURIComponent(text)}${filters}`;
    const requests: Record<string, () => string> = {
      "a page of the list": () => `/products-display?after=${number()}`,
      "a product": () => `/products-display/${number()}`,
      "one of the 10 commonest words": () => search(word(1 + Math.floor(random() * 10))),
      "any word, the commoner the likelier": () => search(word(commonRank(random))),
      "two such words": () => search(`${word(commonRank(random))} ${word(commonRank(random))}`),
      "a word's first 3 letters": () => search(word(commonRank(random)).slice(0, 3)),
      "a misspelt word": () => search(misspelt(word(commonRank(random)))),
      "a word that only the last tenth have": () => search("clearance"),
      "a number": () => search(number()),
      "a number without its dash": () => search(number().replace("-", "")),
      "a plural": () => search(`${word(commonRank(random))}s`),
      "a word typed as two": () => search(word(commonRank(random)).replace(/^..../, "$& ")),
      "a sentence with a word to drop": () => search(`a cheap ${word(commonRank(random))} for my ${word(commonRank(random))}`),
      "a word, sorted by price": () => search(word(commonRank(random)), "&sort=price"),
      "a word and a brand": () => search(word(commonRank(random)), `&brand=Maker+${below(200)}`),
      "a word and an attribute": () => search(word(commonRank(random)), `&attr.Colour=Shade+${below(12)}`),
      "a category with its counts": () => `/products-display?category=Aisle+${below(40)}&min_price=${below(10_000) / 100}`,
      "a category, a brand and an attribute": () => `/products-display?category=Aisle+${below(40)}&brand=Maker+${below(200)}&attr.Colour=Shade+${below(12)}`,
      "the newest of a brand": () => `/products-display?brand=Maker+${below(200)}&sort=newest&min_price=${below(10_000) / 100}`,
      "suggestions for a word's first 4 letters": () => `/api/v1/suggestions?q=${word(commonRank(random)).slice(0, 4)}`,
      "a word, a category and a price": () => search(word(commonRank(random)), `&category=Aisle+${Math.floor(random() * 40)}&max_price=250&in_stock=true`),
    };
    for (const [what, path] of Object.entries(requests)) {
      const times: number[] = [];
      let answered = 0;
      for (let run = -20; run < 200; run++) {
        let page = "";
        const time = await timed(async () => (page = await (await fetch(site.url + path())).text()));
        if (run >= 0) times.push(time);
        if (page.includes('class="product-number"') || page.includes('"products":[{')) answered++;
      }
      expect(answered, what).toBeGreaterThan(110);
      console.log(`${what}: ${percentiles(times)}`);
    }
  });
}
