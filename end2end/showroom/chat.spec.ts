import type { Route, WebSocketRoute } from "@playwright/test";
import { holdBack, hydrated } from "../support/browser.ts";
import { PASSWORD, eitherWay, expect, test } from "./fixtures.ts";

eitherWay(() => {
  test("earlier messages can be reached", async ({ user, javaScriptEnabled }) => {
    const [reader, writer] = [await user("Reader"), await user("Writer")];
    const path = await writer.chatWith(reader);
    for (let count = 1; count <= 35; count++) await writer.send(path, `Message ${count}.`);
    await reader.post(`${path.replace("chat", "conversations")}/read`, { seq: 35 });
    await reader.open(path);
    await expect(reader.page.locator(".bubble")).toHaveCount(30);
    await expect(reader.page.getByRole("log").getByText("Message 35.")).toBeInViewport();
    // With JavaScript, scrolling up to the link loads them and takes it away.
    if (javaScriptEnabled) await reader.page.getByRole("link", { name: "Earlier messages" }).evaluate((link) => link.scrollIntoView());
    else await reader.follow("Earlier messages");
    await expect(reader.page.locator(".bubble p").first()).toHaveText("Message 1.");
  });

  test("a message that is too long is explained and stays in the composer", async ({ user }) => {
    const writer = await user("Writer");
    await writer.open(await writer.chatWith(await user("Reader")));
    await writer.say("a".repeat(10_001));
    const composer = writer.page.getByLabel("Message", { exact: true });
    await expect(composer).toHaveAccessibleDescription(/the most is 10000/);
    await expect(composer).toHaveValue("a".repeat(10_001));
  });
});

test("a message committed between the page and its socket appears", async ({ user }) => {
  const [reader, writer] = [await user("Reader"), await user("Writer")];
  const path = await writer.chatWith(reader);
  const release = await holdBack(reader.page, /\.wasm$/);
  await reader.page.goto(path, { waitUntil: "domcontentloaded" });
  await writer.send(path, "In the gap");
  release();
  await expect(reader.page.locator(".bubble p")).toHaveText(["In the gap"]);
});

test("a send whose answer was lost is one message, and one that failed can be retried", async ({ user }) => {
  const writer = await user("Writer");
  const { page } = writer;
  await page.routeWebSocket(/live/, () => {});
  await writer.open(await writer.chatWith(await user("Reader")));
  const loseAnswer = async (route: Route): Promise<void> => {
    await route.fetch();
    await route.abort();
  };
  await page.route(/messages$/, loseAnswer, { times: 1 });
  await page.getByLabel("Message", { exact: true }).pressSequentially("Once\n");
  await expect(page.getByRole("alert")).toContainText("not sent");
  await writer.press("Try again");
  await expect(page.getByRole("log").locator("time")).toHaveCount(1);
  await page.reload();
  await expect(page.locator(".bubble p")).toHaveText(["Once"]);
});

test("a message that is taken back and sent again is one message, if it had arrived", async ({ user }) => {
  const writer = await user("Writer");
  const { page } = writer;
  await page.routeWebSocket(/live/, () => {});
  await writer.open(await writer.chatWith(await user("Reader")));
  await page.route(/messages$/, (route) => route.fetch().then(() => route.abort()));
  await writer.say("Once");
  await writer.press("Take it back");
  await page.unroute(/messages$/);
  await writer.press("Send");
  await writer.say("Next");
  await expect(page.locator(".bubble:has(time) p")).toHaveText(["Once", "Next"]);
});

test("the inbox catches up after a failed refresh, and a page says when the server is of a newer build", async ({ user }) => {
  const [reader, writer] = [await user("Reader"), await user("Writer")];
  const [path, { page }] = [await writer.chatWith(reader), reader];
  // With this socket, only the test tells the page of changes.
  const sockets: WebSocketRoute[] = [];
  await page.routeWebSocket(/v1\/live/, (socket) => void sockets.push(socket));
  await reader.open("/chat");
  await expect.poll(() => sockets.length).toBeGreaterThan(0);
  await writer.send(path, "Hello");
  await page.route(/_kit\/load/, (route) => route.abort(), { times: 1 });
  sockets.at(-1)?.send('{"type": "ready"}');
  await expect(page).toHaveTitle(/^\(1\) /);

  await page.route(/_kit\/load/, (route) => route.fulfill({ body: "from a newer build\n" }), { times: 1 });
  await writer.send(path, "Again");
  sockets.at(-1)?.send('{"type": "ready"}');
  await expect(page.getByRole("alert")).toContainText("has been updated");
  await reader.press("Reload");
  await expect(page).toHaveTitle(/^\(2\) /);
});

test("each conversation has its own composer, and the inbox follows along", async ({ user }) => {
  const [reader, first, second] = [await user("Reader"), await user("First"), await user("Second")];
  const [withFirst, withSecond] = [await first.chatWith(reader), await second.chatWith(reader)];
  await first.send(withFirst, "one");
  await reader.open(withFirst);
  await reader.fill({ Message: "meant for the first" });
  await second.send(withSecond, "two");
  await expect(reader.page.locator(".inbox-entry bdi")).toHaveText(["Second", "First"]);
  await expect(reader.page.getByLabel("Message", { exact: true })).toHaveValue("meant for the first");
  await reader.follow(/Second.*1 unread/);
  await expect(reader.page.locator(".bubble p")).toHaveText(["two"]);
  await expect(reader.page.getByLabel("Message", { exact: true })).toHaveValue("");
  expect(reader.complaints).toEqual([]);
});

test("logging out in one tab signs the other out", async ({ user }) => {
  const person = await user("Customer");
  const otherTab = await person.page.context().newPage();
  const socket = otherTab.waitForEvent("websocket").then((opened) => opened.waitForEvent("framereceived"));
  await otherTab.goto("/chat");
  await Promise.all([hydrated(otherTab), socket]);
  await person.open("/about");
  await person.press("Log out");
  await expect(otherTab).toHaveURL("/login?redirect=%2Fchat");
});

test("an unsent message outlives a reload, and a failed catch-up is tried again", async ({ user }) => {
  const [writer, other] = [await user("Writer"), await user("Other")];
  const { page } = writer;
  const path = await writer.chatWith(other);
  await writer.open(path);
  await page.route(/messages$/, (route) => route.abort());
  await writer.say("Written offline");
  await expect(page.getByRole("alert")).toContainText("not sent");
  await writer.follow("About");
  await page.unroute(/messages$/);

  await page.route(/since_rev/, (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.routeWebSocket(/live/, (socket) => socket.send('{"type": "ready", "unread": 0}'));
  const release = await holdBack(page, /\.wasm$/);
  await page.goto(path, { waitUntil: "domcontentloaded" });
  await other.send(path, "In the gap");
  release();
  await expect(page.locator(".bubble:has(time) p")).toHaveText(["In the gap", "Written offline"]);
});

test("a live event that comes before the send's answer makes one bubble", async ({ user }) => {
  const writer = await user("Writer");
  const { page } = writer;
  await writer.open(await writer.chatWith(await user("Reader")));
  let release = (): void => {};
  await page.route(/messages$/, async (route) => {
    const response = await route.fetch();
    await new Promise<void>((resolve) => (release = resolve));
    await route.fulfill({ response });
  }, { times: 1 });
  await writer.say("Once");
  await expect(page.locator(".bubble small")).toHaveText([/Sent/]);
  release();
  await writer.say("Twice");
  await expect(page.locator(".bubble small")).toHaveText([/Sent/, /Sent/]);
});

test("what is written offline goes out once and in order, and never to the next person", async ({ user }) => {
  const [writer, reader] = [await user("Writer"), await user("Reader")];
  const [path, { page }] = [await writer.chatWith(reader), writer];
  const composer = page.getByLabel("Message", { exact: true });
  await writer.open(path);
  await page.context().setOffline(true);
  await composer.pressSequentially("One\nTwo\nA draft");
  await expect(page.locator(".bubble small")).toHaveText(["Not sent", "Not sent"]);
  await page.context().setOffline(false);
  await writer.open(path);
  await expect(page.locator(".bubble:has(time) p")).toHaveText(["One", "Two"]);
  await expect(composer).toHaveValue("A draft");

  await page.route(/messages$/, (route) => route.abort());
  await composer.pressSequentially("\nA secret");
  await writer.press("Log out");
  await page.unroute(/messages$/);
  await writer.post("/login", { email: "reader@example.com", password: PASSWORD });
  await writer.open(path);
  await expect(composer).toHaveValue("");
  await writer.say("Three");
  await expect(page.locator(".bubble p")).toHaveText(["One", "Two", "Three"]);
});

test("a conversation goes on through a crash of Postgres, with no reload", async ({ user, site }) => {
  const [writer, reader] = [await user("Writer"), await user("Reader")];
  const path = await writer.chatWith(reader);
  await Promise.all([writer.open(path), reader.open(path)]);
  await writer.say("Before");
  await Promise.all([site.crashPostgres(), writer.say("During")]);
  await writer.say("After");
  for (const { page } of [writer, reader]) {
    await expect(page.locator(".bubble:has(time) p")).toHaveText(["Before", "During", "After"], { timeout: 40_000 });
  }
});

test.describe("with a connection that is dead but looks open", () => {
  test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

  test("a tab notices, and catches up on 1,000 messages, edits and deletions", async ({ user }) => {
    test.slow();
    const [writer, sleeper] = [await user("Writer"), await user("Sleeper")];
    const [path, { page }] = [await writer.chatWith(sleeper), sleeper];
    const api = `${path.replace("chat", "conversations")}/messages`;
    const sockets: WebSocketRoute[] = [];
    await page.routeWebSocket(/v1\/live/, (socket) => (sockets.push(socket) === 1 ? socket.send('{"type": "ready"}') : void socket.connectToServer()));
    await page.clock.install();
    await writer.send(path, "Seen already");
    await sleeper.open(path);
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 3000));
    for (let seq = 2; seq <= 1000; seq++) {
      await writer.send(path, `Message ${seq}`);
      if (seq % 10 === 0) await writer.api("PATCH", `${api}/${seq - 3}`, { body: "Edited" });
      if (seq % 25 === 0) await writer.api("DELETE", `${api}/${seq - 5}`);
    }
    await expect(page.locator(".bubble")).toHaveCount(1);
    await page.clock.runFor(30_000);
    await page.clock.resume();

    const { items } = await writer.api<{ items: { body: string; deleted: boolean }[] }>("GET", `${api}?limit=101`);
    await expect(page.locator(".bubble p")).toHaveText(items.map(({ body, deleted }) => (deleted ? "This message was deleted." : body)));
    expect(sockets.length).toBe(2);
  });
});
