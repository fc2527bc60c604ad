import { randomUUID } from "node:crypto";
import type { Route } from "@playwright/test";
import { holdBack, hydrated } from "../support/browser.ts";
import { type Person, eitherWay, expect, test } from "./fixtures.ts";

async function send(sender: Person, path: string, body: string): Promise<void> {
  await sender.post(`${path.replace("chat", "conversations")}/messages`, { client_id: randomUUID(), body });
}

eitherWay(() => {
  test("earlier messages can be reached", async ({ user }) => {
    const [reader, writer] = [await user("Reader"), await user("Writer")];
    const path = await writer.chatWith(reader);
    for (let count = 1; count <= 35; count++) await send(writer, path, `Message ${count}.`);
    await reader.open(path);
    await expect(reader.page.locator(".bubble")).toHaveCount(30);
    await expect(reader.page.getByRole("log").getByText("Message 35.")).toBeInViewport();
    await reader.follow("Earlier messages");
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
  await send(writer, path, "In the gap");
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

test("each conversation has its own composer, and the inbox follows along", async ({ user }) => {
  const [reader, first, second] = [await user("Reader"), await user("First"), await user("Second")];
  const [withFirst, withSecond] = [await first.chatWith(reader), await second.chatWith(reader)];
  await send(first, withFirst, "one");
  await reader.open(withFirst);
  await reader.fill({ Message: "meant for the first" });
  await send(second, withSecond, "two");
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
  await send(other, path, "In the gap");
  release();
  await expect(page.locator(".bubble:has(time) p")).toHaveText(["In the gap", "Written offline"]);
});
