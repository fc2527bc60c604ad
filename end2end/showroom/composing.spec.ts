import type { Locator } from "@playwright/test";
import { PIXEL, type Person, expect, test } from "./fixtures.ts";

const field = ({ page }: Person): Locator => page.getByLabel("Message", { exact: true });
const banner = ({ page }: Person): Locator => page.locator(".composer .banner");

async function readSeq(person: Person, chat: string): Promise<number> {
  return (await person.api<{ read_seq: number }>("GET", chat.replace("chat", "conversations"))).read_seq;
}

async function sendMany(person: Person, chat: string, count: number): Promise<void> {
  for (let sent = 0; sent < count; sent++) await person.send(chat, "One\nof\nmany");
}

async function setFocus({ page }: Person, hasFocus: boolean): Promise<void> {
  await page.evaluate((value) => {
    document.hasFocus = () => value;
    window.dispatchEvent(new Event(value ? "focus" : "blur"));
  }, hasFocus);
}

/** Whether the page took it, so that the browser did not. */
function offerFile({ page }: Person, how: "paste" | "drop", name: string): Promise<boolean> {
  return page.evaluate(
    ({ how, name, bytes }) => {
      const [data, common] = [new DataTransfer(), { bubbles: true, cancelable: true }];
      data.items.add(new File([new Uint8Array(bytes)], name));
      const event = how === "paste" ? new ClipboardEvent(how, { ...common, clipboardData: data }) : new DragEvent(how, { ...common, dataTransfer: data });
      return document.querySelector(how === "paste" ? "#body" : ".thread")?.dispatchEvent(event) === false;
    },
    { how, name, bytes: [...PIXEL] },
  );
}

test("the read mark follows what has been on screen in a window that has the focus", async ({ user, site }) => {
  const [ada, bo] = [await user("Ada"), await user("Bo")];
  const chat = await ada.chatWith(bo);
  const readOnFrom = async (first: number) => {
    await expect(ada.page.locator(`#message-${first}`)).toBeInViewport();
    await expect.poll(() => readSeq(ada, chat)).toBeGreaterThanOrEqual(first);
    expect(await readSeq(ada, chat)).toBeLessThan(first + 10);
    await ada.page.getByRole("link", { name: "Newest messages" }).click();
    await expect.poll(() => readSeq(ada, chat)).toBe(first + 24);
  };
  await sendMany(bo, chat, 25);
  await ada.open(chat);
  await readOnFrom(1);

  await setFocus(ada, false);
  await sendMany(bo, chat, 25);
  await expect(ada.page.locator("#message-50")).toBeInViewport();
  expect(await readSeq(ada, chat)).toBe(25);
  await setFocus(ada, true);
  await readOnFrom(26);

  // As a phone does: the socket is lost while away, and the news comes only after the return.
  await setFocus(ada, false);
  await ada.page.context().setOffline(true);
  await site.server.stop();
  await site.start();
  await sendMany(bo, chat, 25);
  await setFocus(ada, true);
  await ada.page.context().setOffline(false);
  await readOnFrom(51);
});

test("a pasted or dropped picture is attached, and is still there after leaving", async ({ user }) => {
  const [ada, bo] = [await user("Ada"), await user("Bo")];
  const chat = await ada.chatWith(bo);
  await bo.send(chat, "Show me");
  await ada.open(`${chat}?reply=1`);
  expect(await offerFile(ada, "paste", "pasted.gif")).toBe(true);
  await expect(banner(ada)).toContainText([/Show me/, /pasted\.gif/]);
  expect(await offerFile(ada, "drop", "Rev 1.2 drawing")).toBe(true);
  await field(ada).fill("Here");
  for (const leave of [() => ada.follow("Products"), () => ada.open("/about")]) {
    await leave();
    await ada.follow("Chat");
    await ada.follow(/Show me/);
    await expect(banner(ada)).toContainText([/Show me/, /Rev 1\.2 drawing/]);
    await expect(field(ada)).toHaveValue("Here");
  }
  await ada.press("Send");
  await expect(ada.page.locator("#message-2 .quote")).toContainText("Show me");
  const [download] = await Promise.all([ada.page.waitForEvent("download"), ada.page.getByRole("link", { name: "Download Rev 1.2 drawing" }).click()]);
  expect(download.suggestedFilename()).toBe("Rev 1.2 drawing");
  await ada.open(chat);
  await expect(banner(ada)).toHaveCount(0);
  expect(ada.complaints).toEqual([]);
});

test("an edit that was left comes back, until it is saved or cancelled", async ({ user }) => {
  const ada = await user("Ada");
  const chat = await ada.chatWith(await user("Bo"));
  await ada.send(chat, "Frist");
  await ada.api("PATCH", `${chat.replace("chat", "conversations")}/messages/1`, { pinned: true });
  for (const [ending, text] of [[() => ada.follow("Cancel"), "Frist"], [() => ada.press("Save"), "First"]] as const) {
    await ada.open(`${chat}?edit=1`);
    await field(ada).fill("First");
    await ada.open(chat);
    await expect(banner(ada)).toContainText("Editing");
    await ada.page.locator("a[href*='?at=1']").first().dispatchEvent("click");
    await expect(ada.page).toHaveURL(`${chat}?at=1&edit=1`);
    await expect(field(ada)).toHaveValue("First");
    await ending();
    await expect(banner(ada)).toHaveCount(0);
    await ada.open(chat);
    await ada.settled();
    await expect(ada.page.locator(".bubble > p")).toHaveText(text);
    await expect(ada.page).toHaveURL(chat);
  }
});

test("a reply says so when its message is deleted, and one's own message is announced once", async ({ user }) => {
  const [ada, bo] = [await user("Ada"), await user("Bo")];
  const chat = await ada.chatWith(bo);
  await bo.send(chat, "Regretted");
  await ada.open(`${chat}?reply=1`);
  await bo.api("DELETE", `${chat.replace("chat", "conversations")}/messages/1`);
  await expect(banner(ada)).toContainText("Bo Deleted message");

  const announced = await ada.page.getByRole("log").evaluateHandle((log) => {
    const texts: string[] = [];
    const note = ({ target, addedNodes }: MutationRecord) => {
      if ((target as Element).closest("[aria-live]")?.ariaLive !== "off") addedNodes.forEach((node) => texts.push(node.textContent ?? ""));
    };
    new MutationObserver((changes) => changes.forEach(note)).observe(log, { childList: true, subtree: true });
    return texts;
  });
  await ada.say("Never mind");
  await expect(ada.page.locator("#message-2")).toContainText("Never mind");
  expect((await announced.jsonValue()).filter((text) => text.includes("Never mind"))).toHaveLength(1);
});

test("on a phone Enter begins a new line, and the first keeps its indent", async ({ user }) => {
  const ada = await user("Ada", "viewer", { hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });
  await ada.open(await ada.chatWith(await user("Bo")));
  await field(ada).pressSequentially("  one\n  www.example.com/lamps");
  await ada.press("Send");
  await expect(ada.page.locator("#message-1 p")).toHaveJSProperty("textContent", "  one\n  www.example.com/lamps");
  await expect(ada.page.locator("#message-1 p a")).toHaveAttribute("href", "https://www.example.com/lamps");
});
