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
  test(`${count} products`, async ({ site }, info) => {
    const file = info.outputPath("products.csv");
    writeProducts(file, count);
    await importAndExport(site, file);

    const random = randomFrom(2);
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
      "a word, a category and a price": () => search(word(commonRank(random)), `&category=Aisle+${Math.floor(random() * 40)}&max_price=250&in_stock=true`),
    };
    for (const [what, path] of Object.entries(requests)) {
      const times: number[] = [];
      let answered = 0;
      for (let run = -20; run < 200; run++) {
        let page = "";
        const time = await timed(async () => (page = await (await fetch(site.url + path())).text()));
        if (run >= 0) times.push(time);
        if (page.includes('class="product-number"')) answered++;
      }
      expect(answered, what).toBeGreaterThan(110);
      console.log(`${what}: ${percentiles(times)}`);
    }
  });
}
