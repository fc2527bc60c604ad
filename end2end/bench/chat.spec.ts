import { randomUUID } from "node:crypto";
import { Installation, PASSWORD, expect, test } from "../showroom/fixtures.ts";
import { call, nth, signIn } from "../support/accounts.ts";
import { openLive } from "../support/socket.ts";
import { percentiles, timed } from "./figures.ts";

const SIZES = [[100, 100], [10_000, 200_000], [1_000_000, 20_000_000]] as const;

/** Work in the busiest conversation, by the member of support who has it and up to 198 others. */
async function workOn(site: Installation, users: number, messages: number): Promise<Record<string, () => Promise<unknown>>> {
  const { seconds, mebibytes } = await site.measure(["seed", "--users", `${users}`, "--messages", `${messages}`]);
  const busiest = nth(await site.sql<{ id: string; length: number }[]>`select id, last_seq::integer as length from conversations order by id limit 1`, 0);
  const { size } = nth(await site.sql<{ size: string }[]>`select pg_size_pretty(pg_database_size('postgres')) as size`, 0);
  console.log(`${users} users and ${messages} messages: seeded in ${seconds.toFixed(1)} s and ${mebibytes} MiB; ${size}; the busiest has ${busiest.length}`);
  await site.sql`vacuum`;
  await site.sql`checkpoint`;
  const accounts = await signIn(site.sql, 2);
  const [support, customer, path] = [nth(accounts, 0), nth(accounts, 1), `/conversations/${busiest.id}/messages`];
  let arrived = (): void => {};
  await openLive(site.url, customer.cookie, (frame) => frame.type === "message" && arrived());
  const writer = await openLive(site.url, support.cookie, () => {});
  const page = async (url: string) => expect(await (await fetch(site.url + url, { headers: { cookie: support.cookie } })).text()).toContain("inbox-entry");
  const list = async (url: string) => expect((await call<{ items: unknown[] }>(site.url, support, "GET", url)).items.length).toBe(5);
  return {
    "inbox, 5 entries": () => list("/conversations?limit=5"),
    "history, 5 messages from anywhere": () => list(`${path}?limit=5&after=${Math.floor(Math.random() * (busiest.length - 5))}`),
    "the conversation's page, with the inbox": () => page(`/chat/${busiest.id}`),
    "from sending to the other's socket": () =>
      new Promise<void>((resolve) => {
        arrived = resolve;
        writer.send(JSON.stringify({ type: "send", conversation: busiest.id, client_id: randomUUID(), body: "Hello" }));
      }),
  };
}

test("the same work with few messages and with many", async () => {
  const sites = SIZES.map(() => new Installation());
  try {
    const work = [];
    for (const [index, [users, messages]] of SIZES.entries()) {
      nth(sites, index).settings.SHOWROOM_RATE_LIMITS = "off";
      await nth(sites, index).start();
      work.push(await workOn(nth(sites, index), users, messages));
    }
    for (const what of Object.keys(nth(work, 0))) {
      const times = SIZES.map((): number[] => []);
      for (let run = -50; run < 300; run++) {
        for (const [index, tasks] of work.entries()) {
          const time = await timed(async () => tasks[what]?.());
          if (run >= 0) nth(times, index).push(time);
        }
      }
      SIZES.forEach(([, messages], index) => console.log(`${what}, at ${messages}: ${percentiles(nth(times, index))}`));
    }
  } finally {
    await Promise.all(sites.map((site) => site.remove()));
  }
});

test.describe(() => {
  test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

  test("typing, before and after scrolling through 10,000 messages", async ({ site, visitor }) => {
    site.command(["seed", "--users", "2", "--messages", "10000", "--password-stdin"], PASSWORD);
    const person = await visitor();
    const { page } = person;
    await person.post("/login", { email: "user1@example.com", password: PASSWORD });
    await person.open(`/chat/${nth(await site.sql<{ id: string }[]>`select id from conversations`, 0).id}`);
    const type = async (when: string) => {
      const times: number[] = [];
      for (const letter of "the quick brown fox ".repeat(5)) times.push(await timed(() => page.getByLabel("Message", { exact: true }).press(letter)));
      console.log(`a key ${when}, with ${await page.locator(".bubble").count()} messages in the page: ${percentiles(times)}`);
    };
    await type("before");
    await page.getByRole("log").evaluate(async (log) => {
      while (!document.getElementById("message-1")) {
        log.scrollBy(0, -2000);
        await new Promise(requestAnimationFrame);
      }
    });
    await type("after");
  });
});
