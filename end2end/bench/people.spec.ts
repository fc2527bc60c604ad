import { expect, test } from "../showroom/fixtures.ts";
import { call, nth, signIn } from "../support/accounts.ts";
import { percentiles, timed } from "./figures.ts";

/** Each with whether anyone has such a name. */
const SEARCHES: [string, string, boolean][] = [
  ["one letter", "a", true],
  ["a common given name, late in the alphabet", "zoe", true],
  ["one that comes after another of its initial", "yusuf", true],
  ["two letters inside names", "oe", true],
  ["a family name", "smith", true],
  ["both", "zoe smith", true],
  ["what nobody is called", "zq", false],
  ["nothing, which lists the staff", "", true],
];

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("searching among 1,000,000 people", async ({ site }) => {
  const { seconds } = await site.measure(["seed", "--users", "1000000"]);
  console.log(`seeded in ${seconds.toFixed(1)} s`);
  await site.sql`vacuum`;
  const seeker = nth(await signIn(site.sql, 2), 1);
  for (const [what, words, isFound] of SEARCHES) {
    const search = async () => expect((await call<{ items: unknown[] }>(site.url, seeker, "GET", `/people?q=${words}`)).items.length > 0).toBe(isFound);
    const times: number[] = [];
    for (let run = 0; run < 100; run++) times.push(await timed(search));
    console.log(`${what}: ${percentiles(times)}`);
  }
});
