import { once } from "node:events";
import { type IncomingMessage, get } from "node:http";
import { buffer } from "node:stream/consumers";
import { expect, test } from "../showroom/fixtures.ts";
import { nth, signIn } from "../support/accounts.ts";
import { quantile } from "./figures.ts";
import { type Paths, wrk } from "./wrk.ts";

const [RUNS, SECONDS, ENCODINGS] = [5, 2, ["identity", "gzip", "br"]];
const WORK: [string, Paths][] = [
  ["a list page", { start: "/products-display?after=", first: 100_048, step: 48, count: 20 }],
  ["a product page", { start: "/products-display/", first: 100_001, step: 1, count: 200 }],
  ["100 products as JSON", { start: "/api/v1/products?limit=", first: 100, step: 1, count: 1 }],
];

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("what compressing costs and saves, signed in", async ({ site }) => {
  site.command(["seed", "--users", "100", "--products", "10000"]);
  const { cookie } = nth(await signIn(site.sql, 2), 1);
  for (const [what, paths] of WORK) {
    const rates = ENCODINGS.map((): number[] => []);
    for (let run = 0; run < RUNS; run++) {
      for (const [place, encodings] of ENCODINGS.entries()) {
        const load = await wrk(site.url, paths, SECONDS, { cookies: [cookie], encodings });
        expect(load.refused + load.broken).toBe(0);
        nth(rates, place).push(load.perSecond);
      }
    }
    for (const [place, encoding] of ENCODINGS.entries()) {
      const request = get(`${site.url}${paths.start}${paths.first}`, { headers: { cookie, "accept-encoding": encoding } });
      const { length } = await buffer(((await once(request, "response")) as [IncomingMessage])[0]);
      console.log(`${what}, ${encoding}: ${Math.round(quantile(nth(rates, place), 0.5))} requests/s, ${(length / 1000).toFixed(1)} kB`);
    }
  }
});
