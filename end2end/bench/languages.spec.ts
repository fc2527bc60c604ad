import { join } from "node:path";
import { expect, test } from "../showroom/fixtures.ts";
import { percentiles, quantile, timed } from "./figures.ts";
import { commonRank, randomFrom, word, writeProducts } from "./products.ts";
import { wrk } from "./wrk.ts";

const [PRODUCTS, RUNS, SECONDS, REQUESTS] = [100_000, 5, 2, 60];
const SIDES = ["", "lang=de&"];

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("what a first visit downloads in each language", async ({ visitor }) => {
  for (const query of ["", ...["de", "fr", "pl", "ja", "ar"].map((code) => `?lang=${code}`)]) {
    const person = await visitor();
    await person.open(`/products-display${query}`);
    const files = await person.page.evaluate(() =>
      performance.getEntriesByType("resource").map((entry) => ({ name: entry.name, bytes: (entry as PerformanceResourceTiming).encodedBodySize })),
    );
    const kilobytes = (kind: RegExp) => (files.filter(({ name }) => kind.test(name)).reduce((sum, { bytes }) => sum + bytes, 0) / 1000).toFixed(1);
    console.log(`/products-display${query}: wasm and JavaScript ${kilobytes(/\.(wasm|js)$/)} kB, CSS ${kilobytes(/\.css$/)} kB, messages ${kilobytes(/\/messages\//)} kB`);
  }
});

test("pages in a further language, beside those in the site's own", async ({ site }) => {
  const file = join(site.folder, "products.csv");
  writeProducts(file, PRODUCTS);
  site.command(["products", "import", file]);
  await site.sql`update products set translations = jsonb_build_object('de', jsonb_build_object('name', reverse(name), 'details', reverse(details)))`;
  await site.sql`update settings set further_languages = '{de}'`;
  await site.sql`vacuum analyze`;

  const rates = SIDES.map((): number[] => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [place, side] of SIDES.entries()) {
      const load = await wrk(site.url, { start: `/products-display?${side}after=P-`, first: 48, step: 48, count: 20 }, SECONDS);
      expect(load.refused + load.broken).toBe(0);
      rates[place]?.push(load.perSecond);
    }
  }
  console.log(`20 cached list pages, English and German: ${rates.map((each) => Math.round(quantile(each, 0.5))).join(" and ")} requests/s`);

  const random = randomFrom(1);
  const work: [string, (side: string, turn: number) => string][] = [
    ["a page of the list", (side, turn) => `/products-display?${side}after=P-${5000 + turn}`],
    ["a page of the list by name", (side, turn) => `/products-display?${side}sort=name&after=${encodeURIComponent(`1\t${word(turn + 1)}\tP-1`)}`],
    ["a search", (side) => `/inventory_search?${side}q=${word(commonRank(random))}`],
  ];
  for (const [what, path] of work) {
    const times = SIDES.map((): number[] => []);
    for (let turn = 0; turn < REQUESTS; turn++) {
      for (const [place, side] of SIDES.entries()) {
        times[place]?.push(
          await timed(async () => {
            const answer = await fetch(site.url + path(side, turn));
            expect([answer.status, (await answer.text()).length > 0]).toEqual([200, true]);
          }),
        );
      }
    }
    console.log(`${what}, English and German: ${times.map(percentiles).join(" and ")}`);
  }
});
