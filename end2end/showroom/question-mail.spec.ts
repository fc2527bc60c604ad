import { randomUUID } from "node:crypto";
import { Dovecot } from "../support/dovecot.ts";
import { freePort } from "../support/process.ts";
import { PASSWORD, type Person, expect, test } from "./fixtures.ts";

test.use({ settings: { SHOWROOM_UNREAD_EMAIL_DELAY: "1s", SHOWROOM_REPLY_ADDRESS: "ask@example.com" } });

async function ask(customer: Person, email: string, body = "Hello"): Promise<string> {
  return (await customer.post("/questions", { client_id: randomUUID(), body, email })).id;
}

async function bodies(reader: Person, id: string): Promise<string[]> {
  return (await reader.api<{ items: { body: string }[] }>("GET", `/conversations/${id}/messages`)).items.map(({ body }) => body);
}

test("a link opens one question until its address changes, and the emails can be stopped", async ({ site, mailbox, user, visitor }) => {
  const [sam, guest, laptop] = [await user("Sam", "support"), await visitor(), await visitor()];
  const [id, other] = [await ask(guest, "ada@example.com"), await ask(guest, "ada@example.com")];
  await sam.send(`/chat/${id}`, "One");
  const email = await mailbox.take("ada@example.com", /Your question to Showroom/);
  const link = /http\S+token=\S+/.exec(email.text)?.[0] ?? "";
  const status = async ({ page }: Person, url: string) => (await page.request.get(url)).status();
  expect(await status(laptop, link.replace(id, other))).toBe(404);
  expect([await status(laptop, link), await status(laptop, `/questions/${other}`), await status(laptop, "/api/v1/me")]).toEqual([200, 404, 401]);

  expect((await laptop.page.request.delete(`/api/v1/questions/${id}`)).status()).toBe(403);
  expect((await sam.page.request.get(link)).url()).toContain(`/inbox/${id}`);

  // What has been seen is not sent, and what is sent after it shows that its turn has passed.
  await site.sql`update members set read_seq = 3 where conversation_id = ${id}`;
  await sam.send(`/chat/${id}`, "Seen");
  await sam.send(`/chat/${id}`, "Unseen");
  expect((await mailbox.take("ada@example.com", /Re: Your question/)).text).not.toMatch(/One|Seen/);

  const stop = /<(.+)>/.exec(email.headers["list-unsubscribe"] ?? "")?.[1] ?? "";
  expect((await fetch(stop, { method: "POST", body: new URLSearchParams({ "List-Unsubscribe": "One-Click" }) })).status).toBe(200);
  for (const address of ["", "Ada@example.com", "ada@example.com"]) await guest.api("PATCH", `/questions/${id}`, { email: address });
  await sam.send(`/chat/${id}`, "Unwanted");
  await sam.send(`/chat/${other}`, "Wanted");
  expect((await mailbox.take("ada@example.com", /Your question/)).text).toContain("Wanted");
  expect(mailbox.received.filter(({ to }) => /^ada@/i.test(to))).toEqual([]);

  await guest.api("PATCH", `/questions/${id}`, { email: "right@example.com" });
  expect([await status(laptop, link), await status(laptop, `/api/v1/questions/${id}`)]).toEqual([404, 401]);
});

test("a reply does not show the team the link that it quotes, and a login takes the browser's questions at once", async ({ site, mailbox, user, visitor }) => {
  const [sam, guest] = [await user("Sam", "support"), await visitor()];
  const id = await ask(guest, "typo@example.com");
  await guest.post("/signup", { name: "Ada", email: "ada@example.com", password: PASSWORD });
  expect(await sam.api("GET", `/inbox/${id}`)).toMatchObject({ customer: { name: "Ada", email: null, guest: false } });

  await guest.page.request.post("/forgot-password", { form: { email: "ada@example.com" } });
  const link = await mailbox.takeLink("ada@example.com", /Reset/);
  site.command(["mail", "receive"], `From: ada@example.com\nTo: ask@example.com\n\nWas this you?\n\n> ${link}\n`);
  const inbox = JSON.stringify(await sam.api("GET", "/inbox"));
  expect(inbox).toContain("reset-password?token=…");
  expect(inbox).not.toContain(link.split("=")[1]);
});

test("an address that the mail server refuses is shown to the team", async ({ user, visitor }) => {
  const sam = await user("Sam", "support");
  await sam.open(`/inbox/${await ask(await visitor(), "gone@example.com")}`);
  await sam.say("Yes.");
  await expect(sam.page.getByRole("alert")).toContainText(/did not reach the customer.*No such user/);
  await expect(sam.page.locator(".inbox-entry")).toContainText("Bounced");
});

test("one node reads the mailbox, and another goes on when it dies", async ({ site, mailbox, user, visitor }) => {
  test.slow();
  const [sam, dovecot] = [await user("Sam", "support"), await Dovecot.start()];
  const id = await ask(await visitor(), "ada@example.com");
  await sam.send(`/chat/${id}`, "Yes");
  const to = (await mailbox.take("ada@example.com", /Your question/)).headers["reply-to"];
  const reply = (text: string) => `From: ada@example.com\r\nTo: ${to}\r\nMessage-ID: <${text}@example.com>\r\n\r\n${text}\r\n`;
  dovecot.deliver(reply("Before"));

  site.settings.SHOWROOM_IMAP_URL = dovecot.url;
  const first = await site.startNode(`127.0.0.1:${await freePort()}`);
  const nodes = [first];
  try {
    await expect.poll(() => bodies(sam, id)).toEqual(["Hello", "Yes", "Before"]);
    nodes.push(await site.startNode(`127.0.0.1:${await freePort()}`));
    expect(await site.doctor()).toMatch(/ok +Mailbox/);
    await sam.open("/inbox");
    for (const mail of ["Not an email", reply("Twice"), reply("Twice"), "From: Bo <bo@example.com>\r\nTo: ask@example.com\r\nSubject: Lamps\r\n\r\nAny left?\r\n"]) dovecot.deliver(mail);
    await expect(sam.page.locator(".inbox-entry")).toHaveText([/Bo.*Lamps\s+Any left/, /Twice/], { timeout: 40_000 });
    expect(await site.sql`select from pg_locks where locktype = 'advisory' and objid = hashtext('reading the mailbox')::oid`).toHaveLength(1);

    await first.stop("SIGKILL");
    dovecot.deliver(reply("After"));
    await expect.poll(() => bodies(sam, id), { timeout: 60_000 }).toEqual(["Hello", "Yes", "Before", "Twice", "After"]);
  } finally {
    await Promise.all([dovecot, ...nodes].map((each) => each.stop()));
  }
});
