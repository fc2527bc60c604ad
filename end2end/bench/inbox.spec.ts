import { randomUUID } from "node:crypto";
import { Installation, expect, test } from "../showroom/fixtures.ts";
import { call, nth, signIn } from "../support/accounts.ts";
import { openLive } from "../support/socket.ts";
import { percentiles, quantile, timed } from "./figures.ts";

const SIZES = [10_000, 1_000_000];

/** Guests' questions of one message each, spread over half a year. One in ten is open, and one in ten waits. */
async function fill({ sql }: Installation, count: number, assignee: string): Promise<void> {
  await sql`set session_replication_role = replica`;
  await sql`
    create temporary table made as
    select place, lpad(to_hex(place), 32, '0')::uuid as id, gen_random_uuid() as guest, now() - (${count} - place) * interval '170 days' / ${count} as at,
           (array['lamp', 'shade', 'cable', 'hook', 'bulb'])[place % 5 + 1] as thing
    from generate_series(1, ${count}::integer) place`;
  await sql`insert into guests (id, name) select guest, 'Guest ' || place from made`;
  await sql`insert into conversations (id, is_question, last_seq, rev, active_at) select id, true, 1, 1, at from made`;
  await sql`insert into members (conversation_id, user_id, other_id, read_seq, active_at) select id, guest, company_id(), 1, at from made`;
  await sql`
    insert into messages (conversation_id, seq, rev, sender, client_id, body, sent_at)
    select id, 1, 1, guest, id, 'Is the ' || thing || ' of order ' || place || ' ready?', at from made`;
  await sql`
    insert into questions (id, customer_id, client_id, state, assignee, asked_at, active_at, answered_at)
    select id, guest, id, case place % 10 when 0 then 'open' when 1 then 'waiting' else 'closed' end,
           case when place % 20 <> 0 then ${assignee}::uuid end, at, at, case when place % 10 <> 0 then at + interval '1 hour' end
    from made`;
  await sql`insert into question_words select id, unnest(array['guest', 'is', 'the', thing, 'of', 'order', place::text, 'ready']) from made`;
  await sql`reset session_replication_role`;
  await sql`vacuum analyze`;
  await sql`checkpoint`;
}

async function workOn(site: Installation, count: number): Promise<Record<string, () => Promise<unknown>>> {
  site.command(["seed", "--users", "1"]);
  const support = nth(await signIn(site.sql, 1), 0);
  await site.sql`update users set role = 'support'`;
  await fill(site, count, support.id);
  let changed = (): void => {};
  await openLive(site.url, support.cookie, (frame) => frame.type === "question_changed" && changed());
  const any = () => (1 + Math.floor(Math.random() * count)).toString(16).padStart(32, "0");
  const page = async (url: string) => expect(await (await fetch(site.url + url, { headers: { cookie: support.cookie } })).text()).toContain("inbox-entry");
  const list = async (query: string, length = 30) => expect((await call<{ items: unknown[] }>(site.url, support, "GET", `/inbox?${query}`)).items.length).toBe(length);
  return {
    "a list of 30: mine": () => list("state=open&assignee=me"),
    "an empty list: a newcomer's": () => list(`state=open&assignee=${randomUUID()}`, 0),
    "a list of 30: closed": () => list("state=closed"),
    "the counts": () => call(site.url, support, "GET", "/inbox/counts"),
    "a search for two common words": () => list("q=ready+lamp"),
    "a search for a rare word": () => list(`q=${count}`, 1),
    "a question's page, with the list and the counts": () => page(`/inbox/${any()}`),
    "from asking to the team's socket": () =>
      Promise.all([new Promise<void>((resolve) => (changed = resolve)), call(site.url, { id: "", cookie: "" }, "POST", "/questions", { client_id: randomUUID(), body: "Hello" })]),
  };
}

test("the same work with few questions and with many", async () => {
  const sites = SIZES.map(() => new Installation());
  try {
    const work = [];
    for (const [index, count] of SIZES.entries()) {
      nth(sites, index).settings.SHOWROOM_RATE_LIMITS = "off";
      await nth(sites, index).start();
      work.push(await workOn(nth(sites, index), count));
    }
    for (const what of Object.keys(nth(work, 0))) {
      const times = SIZES.map((): number[] => []);
      for (let run = -50; run < 300; run++) {
        for (const [index, tasks] of work.entries()) {
          const time = await timed(async () => tasks[what]?.());
          if (run >= 0) nth(times, index).push(time);
        }
      }
      SIZES.forEach((count, index) => console.log(`${what}, at ${count}: ${percentiles(nth(times, index))}`));
      console.log(`  ratio of the medians: ${(quantile(nth(times, 1), 0.5) / quantile(nth(times, 0), 0.5)).toFixed(2)}`);
    }
  } finally {
    await Promise.all(sites.map((site) => site.remove()));
  }
});
