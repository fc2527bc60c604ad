import { expect, test } from "../showroom/fixtures.ts";
import { nth, signIn } from "../support/accounts.ts";
import { quantile, timed } from "./figures.ts";
import { commonRank, randomFrom, word, writeProducts } from "./products.ts";

const [PRODUCTS, ORGANISATIONS, RUNS] = [100_000, 1000, 200];

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("members beside a plain user, with 1,000 organisations and 1,000,000 agreed prices", async ({ site }, info) => {
  const { sql } = site;
  site.command(["seed", "--users", `${2 * ORGANISATIONS}`]);
  writeProducts(info.outputPath("products.csv"), PRODUCTS);
  site.command(["products", "import", info.outputPath("products.csv")]);
  await sql`update users set role = 'viewer'`;
  const accounts = await signIn(sql, 2 * ORGANISATIONS);
  // Each has a member, 1,000 prices, discounts on 3 of the 40 categories, and 10 products of its own.
  await sql.unsafe(`
    insert into organisations select gen_random_uuid(), 'Firm ' || n, 'firm ' || n from generate_series(0, ${ORGANISATIONS - 1}) n;
    create temporary table firms as select id, substr(name, 6)::integer as n from organisations;
    create temporary table goods as select id, price, substr(number, 3)::integer as n from products;
    insert into memberships (organisation_id, user_id, role, status)
    select firms.id, people.id, 'member', 'active' from firms join (select id, row_number() over (order by id) - 1 as n from users) people using (n);
    insert into agreed_prices select firms.id, goods.id, round(price * 0.8, 2) from firms join goods on goods.n % 100 = firms.n % 100;
    insert into discounts select id, 'Aisle ' || (n + step * 13) % 40, 5 * (step + 1) from firms, generate_series(0, 2) step;
    update products set limited_to = array[firms.id] from goods join firms on goods.n / 10 % 1000 = firms.n where products.id = goods.id and goods.n % 10 = 0;
    update catalogue_revisions set published = published + 1, overall = overall + 1`);
  await sql`vacuum analyze`;
  expect(nth(await sql`select count(*)::integer from agreed_prices`, 0).count).toBe(1_000_000);

  const random = randomFrom(2);
  const below = (limit: number) => Math.floor(random() * limit);
  const common = () => word(commonRank(random));
  const requests: Record<string, () => string> = {
    "a page of the list": () => `/products-display?after=P-${below(PRODUCTS - 60)}`,
    "the list by price": () => `/products-display?sort=price&after=${encodeURIComponent(`1\t${below(49_000) / 100}\tP-1`)}`,
    "a category within prices": () => `/products-display?category=Aisle+${below(40)}&min_price=${below(10_000) / 100}`,
    "a product": () => `/products-display/P-${below(PRODUCTS / 10) * 10 + 1}`,
    "a search": () => `/inventory_search?q=${common()}`,
    "a search for two words": () => `/inventory_search?q=${common()}+${common()}`,
    "a search by price": () => `/inventory_search?q=${common()}&sort=price`,
    "the API's list": () => `/api/v1/products?after=P-${below(PRODUCTS - 60)}`,
    "the API's cheapest": () => "/api/v1/products?sort=price",
    "the API's search": () => `/api/v1/products?q=${common()}`,
  };
  // With 1,000 at once, nothing that one organisation leaves in a cache is there for its next request.
  for (const active of [10, ORGANISATIONS]) {
    for (const [what, path] of Object.entries(requests)) {
      const times: number[][] = [[], []];
      for (let run = -40; run < RUNS; run++) {
        const [url, place] = [site.url + path(), below(active)];
        // They take turns to go first, because the second finds the rows in memory.
        for (const side of run % 2 ? [0, 1] : [1, 0]) {
          const headers = { cookie: nth(accounts, side * ORGANISATIONS + place).cookie };
          const time = await timed(async () => {
            const answer = await fetch(url, { headers });
            await answer.text();
            if (!answer.ok) throw new Error(`${url} answered ${answer.status}.`);
          });
          if (run >= 0) nth(times, side).push(time);
        }
      }
      const [member = 0, plain = 0] = times.map((each) => quantile(each, 0.5));
      const slowest = times.map((each) => quantile(each, 0.95).toFixed(1)).join(" and ");
      console.log(`${active} active, ${what}: member ${member.toFixed(1)} ms, plain ${plain.toFixed(1)} ms, ratio ${(member / plain).toFixed(2)}; p95 ${slowest}`);
    }
  }
});
