import { PushService } from "../support/push-service.ts";
import { type Person, expect, test as base } from "./fixtures.ts";

const test = base.extend<{ pushes: PushService }>({
  pushes: async ({}, use) => {
    const service = new PushService();
    await service.start();
    await use(service);
    service.stop();
  },
  settings: async ({ pushes }, use) => use({ SHOWROOM_UNREAD_EMAIL_DELAY: "3s", SHOWROOM_TEST_PUSH_ORIGIN: pushes.origin }),
});

async function roomWith(admin: Person, members: Person[]): Promise<string> {
  const { id } = await admin.post("/rooms", { name: "Lobby" });
  for (const member of members) await admin.api("PUT", `/rooms/${id}/members/${member.id}`, {});
  return id;
}

test("only whoever has not read, muted or been removed gets one email and a push", async ({ user, mailbox, pushes }) => {
  const writer = await user("Writer");
  const members = [await user("Reader"), await user("Muter"), await user("Removed"), await user("Away")] as const;
  const [reader, muter, removed, away] = members;
  const room = await roomWith(writer, [...members]);
  for (const [index, member] of members.entries()) await member.api("PUT", "/push", pushes.subscription(`/${index}`));
  await muter.api("PATCH", `/conversations/${room}`, { muted: true });
  await writer.send(`/chat/${room}`, "One");
  await writer.send(`/chat/${room}`, "Two");
  await Promise.all([reader.post(`/conversations/${room}/read`, { seq: 2 }), writer.api("DELETE", `/rooms/${room}/members/${removed.id}`)]);

  const email = await mailbox.take("away@example.com", /unread/);
  expect(email.text).toContain("2 unread messages");
  await expect.poll(() => pushes.received.length).toBeGreaterThan(0);
  const { key } = await away.api<{ key: string }>("GET", "/push");
  const content = expect.objectContaining({ title: "Writer in Lobby", body: "Two" });
  expect(pushes.received).toEqual([{ path: "/3", signer: key, content }]);

  // By the time that a later message has led to an email, any other would have come.
  await writer.send(`/chat/${room}`, "Three");
  await mailbox.take("reader@example.com", /unread/);
  expect(mailbox.received).toEqual([]);
});

test("a push is of the newest unread message that is neither deleted nor one's own", async ({ user, pushes }) => {
  const [writer, away] = [await user("Writer"), await user("Away")];
  const chat = await writer.chatWith(away);
  for (const body of ["Kept", "Regretted"]) await writer.send(chat, body);
  await writer.api("DELETE", `${chat.replace("chat", "conversations")}/messages/2`);
  await away.api("PUT", "/push", pushes.subscription("/"));
  await away.send(chat, "Written offline", { leaves_unread: true });
  await expect.poll(() => pushes.received.at(0)).toMatchObject({ content: { title: "Writer", body: "Kept" } });
});

test("one click stops the emails, and a link that is only opened does not", async ({ user, mailbox, visitor }) => {
  const [writer, away] = [await user("Writer"), await user("Away")];
  await writer.send(await writer.chatWith(away), "Hello");
  const { headers } = await mailbox.take("away@example.com", /unread/);
  expect(headers["list-unsubscribe-post"]).toBe("List-Unsubscribe=One-Click");
  const link = /<(.+)>/.exec(headers["list-unsubscribe"] ?? "")?.[1] ?? "";
  const wish = away.page.getByLabel("Email me about unread messages");

  await (await visitor()).open(link);
  await away.open("/account/chat");
  await expect(wish).toBeChecked();
  expect((await fetch(link, { method: "POST", body: new URLSearchParams({ "List-Unsubscribe": "One-Click" }), redirect: "manual" })).status).toBe(200);
  await away.open("/account/chat");
  await expect(wish).not.toBeChecked();
});

test("an endpoint must be public, and one that has gone is forgotten", async ({ user, pushes, site }) => {
  const [writer, away] = [await user("Writer"), await user("Away")];
  for (const endpoint of [site.url, site.url.replace("http", "https")]) {
    const answer = await away.page.request.put("/api/v1/push", { data: { ...pushes.subscription("/"), endpoint } });
    expect(answer.status()).toBe(422);
  }
  await away.api("PUT", "/push", pushes.subscription("/gone"));
  await writer.send(await writer.chatWith(away), "Hello");
  await expect.poll(() => away.api("GET", "/push")).toMatchObject({ subscribed: false });
  expect(pushes.received.length).toBe(1);
});

test("turning notifications on registers a worker that shows a push", async ({ user, pushes, site }) => {
  const person = await user("Away", "viewer", { permissions: ["notifications"] });
  const { page } = person;
  // Chromium's own push service is not on loopback.
  await page.addInitScript((subscription) => {
    PushManager.prototype.subscribe = () => Promise.resolve(subscription as unknown as PushSubscription);
  }, pushes.subscription("/"));
  const devtools = await page.context().newCDPSession(page);
  let registrationId = "";
  devtools.on("ServiceWorker.workerRegistrationUpdated", ({ registrations }) => (registrationId = registrations[0]?.registrationId ?? registrationId));
  await person.open("/account/chat");
  await devtools.send("ServiceWorker.enable");
  await person.press("Turn on notifications");
  await expect(page.getByRole("button", { name: "Turn off notifications" })).toBeVisible();

  const titles = async () => {
    await devtools.send("ServiceWorker.deliverPushMessage", { origin: site.url, registrationId, data: JSON.stringify({ title: "Writer", body: "Hello", tag: "1" }) });
    await page.waitForTimeout(300);
    return page.evaluate(async () => (await (await navigator.serviceWorker.ready).getNotifications()).map(({ title }) => title));
  };
  await expect.poll(titles).toEqual(["Writer"]);
});
