import type { Locator, Page } from "@playwright/test";
import { PIXEL, type Person, eitherWay, expect, test } from "./fixtures.ts";

const composer = (page: Page): Locator => page.getByLabel("Message", { exact: true });
const texts = (page: Page): Locator => page.locator(".bubble > p");

async function choose(person: Person, seq: number, choice: string): Promise<void> {
  const message = person.page.locator(`#message-${seq}`);
  await message.hover();
  await message.getByLabel("More").click();
  await message.getByText(choice, { exact: true }).click();
  await person.settled();
}

async function setHidden(page: Page, hidden: boolean): Promise<void> {
  await page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  }, hidden);
}

eitherWay(() => {
  test("a message is answered, edited, pinned, found, reported and deleted", async ({ user, javaScriptEnabled }) => {
    const [ada, bo, moderator] = [await user("Ada"), await user("Bo"), await user("Moderator", "support")];
    const path = await ada.chatWith(bo);
    await bo.send(path, "See https://example.com/a and javascript:alert(1)");
    await ada.open(path);
    await bo.open(path);
    await expect(texts(ada.page).getByRole("link")).toHaveText(["https://example.com/a"]);
    await choose(ada, 1, "Reply");
    await ada.say("Thanks");
    await expect(ada.page.locator("#message-2 .quote")).toContainText("See https");
    await expect(ada.page).toHaveURL(path);
    await choose(ada, 2, "Edit");
    await expect(composer(ada.page)).toHaveValue("Thanks");
    await ada.fill({ Message: "Many thanks" });
    await ada.press("Save");
    await choose(ada, 2, "Pin");
    await bo.catchUp();
    await expect(bo.page.locator("#message-2")).toContainText(/Many thanks.*Pinned · Edited/);
    await expect(bo.page.getByText("Pinned messages (1)")).toBeVisible();

    await choose(ada, 1, "Report");
    await ada.fill({ "What is wrong with it": "A trick" });
    await ada.press("Send report");
    await moderator.open("/admin/reports");
    await expect(texts(moderator.page)).toHaveText([/^See https/]);
    await moderator.press("Delete the message");
    await ada.catchUp();
    await expect(ada.page.locator("#message-2 .quote")).toContainText("Deleted message");

    await bo.follow("Search messages");
    await bo.page.getByRole("searchbox").fill("MANY");
    await bo.press("Search");
    await bo.page.locator(".chat-start .rows a").click();
    await expect(bo.page.locator("[data-pointed]")).toContainText("Many thanks");
    await choose(ada, 2, "Delete");
    await ada.press("Yes, delete it");
    await bo.catchUp();
    await expect(texts(bo.page)).toHaveText(["This message was deleted.", "This message was deleted."]);
    if (javaScriptEnabled) expect([...ada.complaints, ...bo.complaints]).toEqual([]);
  });

  test("a picture is shown, and anything else only downloads", async ({ user }) => {
    const writer = await user("Writer");
    const { page } = writer;
    await writer.open(await writer.chatWith(await user("Reader")));
    for (const [name, buffer] of [["dot.gif", PIXEL], ["page.png", Buffer.from("<script>alert(1)</script>")]] as const) {
      await page.getByLabel("Attach a file").setInputFiles({ name, mimeType: "image/png", buffer });
      await writer.say(`About ${name}`);
    }
    await expect(texts(page)).toHaveText(["About dot.gif", "About page.png"]);
    await expect(page.locator(".bubble img")).toHaveJSProperty("naturalWidth", 1);
    const file = await page.request.get((await page.getByRole("log").getByRole("link", { name: "page.png" }).getAttribute("href")) ?? "");
    expect(file.headers()).toMatchObject({ "content-type": "application/octet-stream", "content-disposition": expect.stringMatching(/^attachment/) });
  });

  test("a private room is made, joined with its key, and lost", async ({ user }) => {
    const [admin, guest] = [await user("Admin"), await user("Guest")];
    await admin.open("/chat/rooms");
    await admin.fill({ "Room name": "Workshop" });
    await admin.press("Create room");
    await admin.press("Create a key");
    await guest.open("/chat/rooms");
    await guest.fill({ Key: await admin.page.locator(".secret").innerText() });
    await guest.press("Join with the key");
    await guest.say("Hello, all");
    await expect(guest.page.getByRole("log").locator("time")).toHaveCount(1);
    await admin.catchUp();
    await admin.press("Remove Guest");
    await guest.catchUp();
    await expect(guest.page.getByText("Conversation not found")).toBeVisible();
    await expect(guest.page.getByText("Hello, all")).toBeHidden();
  });
});

test("a message is sent, and read only once it is visible; counts agree in each tab", async ({ user }) => {
  const [writer, reader] = [await user("Writer"), await user("Reader")];
  const path = await writer.chatWith(reader);
  await reader.open(path);
  await setHidden(reader.page, true);
  const otherTab = await reader.page.context().newPage();
  await otherTab.goto("/about");
  await writer.open(path);
  await expect(async () => {
    await composer(writer.page).fill("Hello");
    await expect(reader.page.getByText("Writer is typing…")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await composer(writer.page).press("Enter");
  for (const tab of [reader.page, otherTab]) await expect(tab).toHaveTitle(/^\(1\) /);
  await expect(reader.page.getByText("New messages")).toBeVisible();
  await expect(reader.page.locator(".presence")).toHaveText("Online");
  await expect(writer.page.locator(".bubble small")).toContainText("Sent");
  await expect(writer.page.locator(".presence")).toBeEmpty();

  await setHidden(reader.page, false);
  await expect(writer.page.locator(".bubble small")).toContainText("Read");
  await expect(otherTab).toHaveTitle("About · Showroom");
  await setHidden(reader.page, true);
  await writer.say("Later");
  await expect(reader.page.locator("li:has(.divider.new) .bubble > p")).toHaveText("Later");
  await writer.page.close();
  await expect(reader.page.locator(".presence")).toContainText("Last seen");
});

test("Enter sends, but not with Shift or while it confirms a composition", async ({ user }) => {
  const writer = await user("Writer");
  const field = composer(writer.page);
  await writer.open(await writer.chatWith(await user("Reader")));
  await field.fill("שלום");
  await field.dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await field.dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  await field.press("Shift+Enter");
  await field.pressSequentially("two\n");
  await expect(texts(writer.page)).toHaveText(["שלום\ntwo"], { useInnerText: true });
  await expect(texts(writer.page)).toHaveCSS("direction", "rtl");
});

test("choosing another message to edit leaves the first one's text behind", async ({ user }) => {
  const writer = await user("Writer");
  const path = await writer.chatWith(await user("Reader"));
  for (const body of ["One", "Two"]) await writer.send(path, body);
  await writer.open(path);
  await choose(writer, 1, "Edit");
  await writer.fill({ Message: "Meant for the first" });
  await choose(writer, 2, "Edit");
  await expect(composer(writer.page)).toHaveValue("Two");
});

test("days and times are in the viewer's zone", async ({ user, site }) => {
  const reader = await user("Reader", "viewer", { timezoneId: "Pacific/Auckland", locale: "en-GB" });
  const path = await reader.chatWith(await user("Writer"));
  for (const body of ["Before midnight", "After"]) await reader.send(path, body);
  await site.sql`update messages set sent_at = '2024-06-01 10:30Z'::timestamptz + seq * interval '1 hour'`;
  await reader.open(path);
  await expect(reader.page.locator(".divider")).toHaveText([/1 June 2024/, /2 June 2024/]);
  await expect(reader.page.getByRole("log").locator("time")).toHaveText([/23:30/, /00:30/]);
  expect(reader.complaints).toEqual([]);
});

test("today becomes yesterday in a tab that stays open", async ({ user }) => {
  const reader = await user("Reader", "viewer", { timezoneId: "UTC" });
  const path = await reader.chatWith(await user("Writer"));
  await reader.send(path, "Hello");
  await reader.page.clock.install();
  await reader.open(path);
  await expect(reader.page.locator(".divider")).toHaveText("Today");
  await reader.page.clock.fastForward("24:00:00");
  await expect(reader.page.locator(".divider")).toHaveText("Yesterday");
});

test("a file that is too large is told the real limit, and that goes with the file", async ({ user }) => {
  const writer = await user("Writer");
  await writer.open(await writer.chatWith(await user("Reader")));
  await writer.page.getByLabel("Attach a file").setInputFiles({ name: "big.bin", mimeType: "text/plain", buffer: Buffer.alloc(33 << 20) });
  await writer.press("Send");
  await expect(writer.page.locator(".composer")).toContainText("20 MB");
  await writer.press("Remove");
  await expect(writer.page.locator(".composer")).not.toContainText("20 MB");
});

test("an older page of the inbox stays while one of its conversations is opened", async ({ user }) => {
  const reader = await user("Reader");
  for (let room = 1; room <= 20; room++) await reader.post("/rooms", { name: `Room ${room}` });
  const { next } = await reader.api<{ next: string }>("GET", "/conversations?limit=18");
  await reader.open(`/chat?older=${encodeURIComponent(next)}`);
  await reader.follow(/Room 1\b/);
  await expect(reader.page.locator(".inbox-entry bdi")).toHaveText(["Room 2", "Room 1"]);
  await reader.follow("Newest conversations");
  await expect(reader.page.locator(".inbox-entry")).toHaveCount(20);
});

test.describe("in a long conversation", () => {
  test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

  test("it opens at the first unread, and neither earlier pages nor new messages move the reader", async ({ user }) => {
    const [reader, writer] = [await user("Reader"), await user("Writer")];
    const [path, { page }] = [await writer.chatWith(reader), reader];
    for (let count = 1; count <= 150; count++) await writer.send(path, `Message ${count}.`);
    await reader.post(`${path.replace("chat", "conversations")}/read`, { seq: 100 });
    await reader.open(path);
    await expect(page.getByText("New messages")).toBeInViewport();
    await expect(page.locator("#message-101")).toBeInViewport();

    await reader.open(`${path}?before=151`);
    const top = (seq: number) => page.locator(`#message-${seq}`).evaluate((message) => Math.round(message.getBoundingClientRect().top));
    const before = await page.locator("#message-122").evaluate((message) => {
      message.scrollIntoView();
      return Math.round(message.getBoundingClientRect().top);
    });
    await expect(page.locator("#message-91")).toBeAttached();
    expect(Math.abs((await top(122)) - before)).toBeLessThan(2);
    await writer.send(path, "Newest");
    await expect(page.locator("#message-151")).toBeAttached();
    expect(Math.abs((await top(122)) - before)).toBeLessThan(2);
    await reader.follow("Newest messages");
    await expect(page.locator("#message-151")).toBeInViewport();
  });

  test("a pin leads to its message again after the reader has gone far on", async ({ user }) => {
    const reader = await user("Reader");
    const [path, { page }] = [await reader.chatWith(await user("Writer")), reader];
    for (let count = 1; count <= 300; count++) await reader.send(path, `Message ${count}.`);
    await reader.api("PATCH", `${path.replace("chat", "conversations")}/messages/5`, { pinned: true });
    await reader.open(`${path}?at=5#message-5`);
    await expect(async () => {
      await page.locator(".message").last().scrollIntoViewIfNeeded();
      await expect(page.locator("#message-5")).not.toBeAttached({ timeout: 200 });
    }).toPass({ intervals: [0] });
    await page.getByText("Pinned messages (1)").click();
    await reader.follow("Message 5.");
    await expect(page.locator("#message-5")).toBeInViewport();
  });
});

test("on a phone, a long inbox does not hide what its buttons lead to", async ({ user }) => {
  const reader = await user("Reader", "viewer", { viewport: { width: 360, height: 640 } });
  for (let room = 1; room <= 15; room++) await reader.post("/rooms", { name: `Hall ${room}` });
  for (const [link, field] of [["Rooms", "Find a public room"], ["Search messages", "Words in a message"], ["New chat", "Find a person"]] as const) {
    await reader.open("/chat");
    await reader.follow(link);
    await expect(reader.page.getByRole("searchbox", { name: field })).toBeInViewport();
  }
});
