// The pseudo-language has no plain letter in any message. So whatever plain words a page or an email has in it must be
// somebody's data, or they have bypassed the message files.

import { randomUUID } from "node:crypto";
import type { Installation, Person } from "./fixtures.ts";
import { expect, test } from "./fixtures.ts";
import { furnish } from "./furnish.ts";

/** Names of things, which are the same in every language. */
const NAMES = "CSV JSON PDF UTF openapi json Excel Deutsch English Espa ol Fran ais Italiano Nederlands Polski Portugu Esc".split(" ");
/** What Showroom itself has written there is no one's data. */
const OWN_WORDS = ["imports.report", "audit_log.details"];

test.describe.configure({ mode: "parallel" });

async function storedText({ sql, url }: Installation): Promise<string> {
  const columns = await sql<{ table_name: string; column_name: string }[]>`
    select table_name, column_name from information_schema.columns join information_schema.tables using (table_schema, table_name)
    where table_schema = 'public' and table_type = 'BASE TABLE' and udt_name in ('text', '_text', 'jsonb', 'uuid') and table_name !~ '^_sqlx|^search_words'`;
  const texts = [url];
  for (const { table_name, column_name } of columns.filter((each) => !OWN_WORDS.includes(`${each.table_name}.${each.column_name}`))) {
    const rows = await sql<{ text: string }[]>`select distinct ${sql(column_name)}::text as text from ${sql(table_name)}`;
    texts.push(...rows.map(({ text }) => text));
  }
  // As Markdown reads once it is shown.
  return texts.join("|").replace(/[*[\]]|\(https[^)]*\)/g, "").replace(/[\s-]+/g, " ");
}

function bypassing(texts: string[], stored: string): string[] {
  const phrases = texts.flatMap((text) => text.replace(/https?:\/\/\S+/g, "").match(/[A-Za-z]{2,}(?: [A-Za-z]+)*/g) ?? []);
  const isStored = (phrase: string) => new RegExp(`(?<![A-Za-z])${phrase}${phrase.length > 15 ? "" : "(?![A-Za-z])"}`).test(stored);
  const isKnown = (phrase: string) => NAMES.includes(phrase) || isStored(phrase);
  // Two values may stand side by side.
  const isTwo = (words: string[]) => words.some((_, at) => at > 0 && isKnown(words.slice(0, at).join(" ")) && isKnown(words.slice(at).join(" ")));
  return [...new Set(phrases)].filter((phrase) => !isKnown(phrase) && !isTwo(phrase.split(" ")));
}

/** All that can be read or heard of a document: the one on show, or else one that is given as the server sent it. */
function readable({ page }: Person, html?: string): Promise<string[]> {
  return page.evaluate((html) => {
    const root = (html ? new DOMParser().parseFromString(html, "text/html") : document).documentElement;
    const elements = [...root.querySelectorAll("*")].filter((element) => !element.closest(":not(html)[lang], code, kbd, pre, script, style"));
    const texts = elements.flatMap((element) => [...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data));
    const attributes = elements.flatMap((element) => ["alt", "aria-label", "placeholder", "title"].map((name) => element.getAttribute(name) ?? ""));
    return [...texts, ...attributes, root.querySelector("meta[name=description]")?.getAttribute("content") ?? ""];
  }, html);
}

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("no page has text that is not a message, from the server or from the browser", async ({ user, visitor, site, mailbox }) => {
  test.setTimeout(8 * 60_000);
  const [admin, stranger] = [await user("Owner", "admin"), await visitor()];
  const furnished = await furnish(admin, await user("Buyer"), mailbox, site);
  await admin.page.request.post("/admin/languages", { form: { first: "en-XA", further: "de" } });
  // An import's report is in the language of whoever last had it checked.
  const report = furnished.find((path) => /^\/products-import\/[\da-f-]+$/.test(path))?.replace("products-import", "imports") ?? "";
  await admin.api("PUT", `${report}?lang=en-XA`, {});
  await expect.poll(async () => (await admin.api<{ state: string }>("GET", report)).state).toBe("checked");
  const asked = (await stranger.post("/questions", { client_id: randomUUID(), body: "Heavy?", email: "guest@example.com" })).id;
  const stored = await storedText(site);
  const visits = [
    ...[...furnished, `/inbox/${asked}`, `/inbox/${asked}?details=1`, "/nowhere", "/products-display/none"].map((path) => [admin, path] as const),
    ...["/", "/products-display/1", "/contact", "/quote", "/inventory_search?q=xq", "/signup", "/setup", `/questions/${asked}`].map((path) => [stranger, path] as const),
  ];
  for (const [person, path] of visits) {
    const sent = await readable(person, await (await person.page.request.get(path)).text());
    // From a page that needs the fewest messages, so that this one must fetch its own.
    await person.open("/about");
    await person.page.evaluate((href) => document.body.appendChild(Object.assign(document.createElement("a"), { href })).click(), path);
    if (path !== "/about") await person.page.waitForURL((url) => url.pathname !== "/about");
    await person.settled();
    const cells = path.startsWith("/products-import/") ? "|SKU|Name|Price|Lantern|red" : "";
    expect.soft(bypassing([...sent, ...(await readable(person))], stored + cells), path).toEqual([]);
  }
  expect(bypassing(["Next page"], stored)).toEqual(["Next page"]);

  await test.step("nor has a refused form", async () => {
    const forms = [["/signup", "/signup"], ["/login", "/login"], ["/contact", "/contact?/ask"], ["/products-maintenance", "/products-maintenance?/create"]];
    for (const [path = "", action = ""] of forms) {
      const person = path === "/products-maintenance" ? admin : stranger;
      const answer = await person.page.request.post(action, { form: { email: "@", price: "1.800", stock: "-" } });
      expect.soft(answer.status(), path).toBe(422);
      expect.soft(bypassing(await readable(person, await answer.text()), stored), path).toEqual([]);
    }
  });
});

test("no email has text that is not a message", async ({ user, visitor, site, mailbox }) => {
  const [admin, buyer, guest] = [await user("Owner", "admin"), await user("Buyer"), await visitor()];
  const { sql } = site;
  await admin.page.request.post("/admin/languages", { form: { first: "en-XA" } });
  await admin.post("/products", { number: "1", name: "Lantern" });
  const ask = async () => (await guest.post("/questions", { client_id: randomUUID(), body: "Heavy?", product: "1", email: "guest@example.com" })).id;
  const [answered, waiting] = [await ask(), await ask()];
  await admin.send(`/chat/${answered}`, "Light.", { product: "1" });
  await buyer.send(await buyer.chatWith(admin), "Hello");
  await admin.page.request.post("/admin/people?/invite", { form: { email: "hire@example.com", role: "editor" } });
  await admin.post(`/organisations/${(await admin.post("/organisations", { name: "Harbour" })).id}/invitations`, { email: "mate@example.com" });
  const webhook = (await admin.post("/webhooks", { url: "https://example.com/", events: ["import.undone"], enabled: false })).id;
  await sql`update webhooks set cause = 'Broken' where id = ${webhook}`;
  await sql`update backup_schedule set last_error = 'Broken'`;
  await sql`insert into certificates (directory, names, last_error) values ('', '{}', 'Broken')`;
  await sql`update questions set is_overdue = true, assignee = ${admin.id} where id = ${waiting}`;
  const letters = [
    ...["confirm_email", "reset_password", "unread", "feed_needs_you", { answer: answered }],
    ...["password", "email", "two_step", "provider"].map((changed) => ({ changed })),
    ...["backup", "certificate", "webhook"].map((trouble) => ({ trouble })),
    ...["unread", "overdue", "handed_over", "mentioned"].map((call) => ({ question: [call, waiting] })),
  ];
  for (const letter of letters) await sql`insert into outbox (id, recipient, user_id, letter) values (${randomUUID()}, 'owner@example.com', ${admin.id}, ${sql.json(letter)})`;

  // Each kind has a subject of its own, and two are the invitations.
  await expect.poll(() => new Set(mailbox.received.map(({ subject }) => subject)).size, { timeout: 30_000 }).toBe(letters.length + 2);
  const stored = await storedText(site);
  for (const { subject, text } of mailbox.received) expect.soft(bypassing([subject, text], stored), subject).toEqual([]);
});
