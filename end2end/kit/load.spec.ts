import { randomUUID } from "node:crypto";
import type { Page } from "@playwright/test";
import { hydrated, watchConsole, watchRequests } from "../support/browser.ts";
import { depart, expect, howeverReached, nameVisitor, navigate, open, press, test } from "./fixtures.ts";

const LOADS = ["root", "section", "item"];

async function runs(page: Page): Promise<(string | null)[]> {
  return Promise.all(LOADS.map((load) => page.locator(`#${load}-run`).textContent()));
}

/** Checks which loads `cause` runs again. */
async function expectRerun(page: Page, cause: () => Promise<void>, expected: string[]): Promise<void> {
  const before = await runs(page);
  await cause();
  await expect.poll(async () => (await runs(page)).flatMap((run, index) => (run === before[index] ? [] : LOADS[index]))).toEqual(expected);
}

howeverReached((reach) => {
  test("a layout and its page load side by side, and each can read the other", async ({ page, example }) => {
    await nameVisitor(page, example.url, "Ada");
    await reach(page, `/loads/7?meet=${randomUUID()}`);
    await expect(page.getByRole("heading")).toHaveText("Item 7 for Ada");
    await expect(page.locator("#seen-by-layout")).toHaveText('Some("7") Some(7)');
    await expect(page.locator("#page")).toContainText("200 /loads/[id] /loads/7?meet=");
  });

  test("a load awaits its parent, and sets cookies and headers", async ({ page }) => {
    const response = page.waitForResponse(/child/);
    await reach(page, "/loads/child");
    await expect(page.getByRole("heading")).toHaveText(`Below section ${await page.locator("#section-run").textContent()}`);
    expect((await response).headers()["cache-control"]).toBe("max-age=7");
    expect(await page.context().cookies()).toMatchObject([{ name: "seen", httpOnly: true, sameSite: "Lax" }]);
  });
});

test("hydration fetches nothing, and a navigation is one request", async ({ page }) => {
  const requests = watchRequests(page, "fetch");
  await open(page, "/loads/universal");
  expect(requests).toEqual([]);
  await navigate(page, "/");
  await navigate(page, "/loads/1");
  await expect(page.locator("#item-run")).toBeVisible();
  expect(requests).toEqual(["/_kit/load"]);
});

test("only the loads whose inputs changed run again", async ({ page }) => {
  await open(page, "/loads/1");
  await expectRerun(page, () => navigate(page, "/loads/2"), ["item"]);
  await page.getByLabel("Scratch").fill("kept");
  await expectRerun(page, () => navigate(page, "/loads/2?unread=1"), []);
  await expectRerun(page, () => navigate(page, `/loads/2?meet=${randomUUID()}`), ["section", "item"]);
  await expectRerun(page, () => press(page, "Invalidate item"), ["item"]);
  await expectRerun(page, () => press(page, "Invalidate section"), ["section"]);
  await expectRerun(page, () => press(page, "Invalidate all"), LOADS);
  await expect(page.getByLabel("Scratch")).toHaveValue("kept");
});

test("a load runs again when the parent that it awaited does", async ({ page }) => {
  await open(page, "/loads/child");
  const before = await page.locator("#section-run").innerText();
  await press(page, "Invalidate section");
  await expect(page.locator("#section-run")).not.toHaveText(before);
  await expect(page.getByRole("heading")).toHaveText(`Below section ${await page.locator("#section-run").innerText()}`);
});

test("a universal load fetches in process first, and from the browser when its URL is invalidated", async ({ page, example }) => {
  await nameVisitor(page, example.url, "Ada");
  await open(page, "/loads/universal");
  const section = await page.locator("#section-run").innerText();
  await expect(page.getByRole("heading")).toContainText(`for Ada, in the server, below section ${section}`);
  const requests = watchRequests(page, "fetch");
  await press(page, "Invalidate greeting");
  await expect(page.getByRole("heading")).toContainText(`for Ada, in the browser, below section ${section}`);
  expect(requests).toEqual(["/api/greeting"]);
});

for (const isFirstLoad of [true, false]) {
  test(`streamed data follows ${isFirstLoad ? "a first load" : "a navigation"}`, async ({ page, request }) => {
    const complaints = watchConsole(page);
    const gate = randomUUID();
    const path = `/loads/streamed?wait=${gate}`;
    await page.goto(isFirstLoad ? path : "/", { waitUntil: "commit" });
    await hydrated(page);
    if (!isFirstLoad) await navigate(page, path);
    await expect(page.locator("#rating")).toHaveText("No rating.");
    await expect(page.locator("#comments")).toHaveText("Loading");
    await request.delete(`/api/gates/${gate}`);
    await expect(page.locator("#comments")).toHaveText('</template><b>"Très" bien 🪄');
    expect(complaints).toEqual([]);
  });
}

test("a slow answer never overwrites a newer navigation", async ({ page, request }) => {
  const gate = randomUUID();
  await open(page, "/");
  await depart(page, `/loads/1?wait=${gate}`);
  await expect(page.locator("#navigating")).toContainText("/loads/1");
  await expect(page.locator(".navigation-progress[data-active]")).toBeAttached();
  await expect(page).toHaveURL("/");
  await navigate(page, "/loads/2");

  const slow = page.waitForEvent("requestfinished", (finished) => finished.url().includes(gate));
  await request.delete(`/api/gates/${gate}`);
  await slow;
  await expectRerun(page, () => press(page, "Invalidate section"), ["section"]);
  await expect(page.getByRole("heading")).toContainText("Item 2");
  await expect(page).toHaveURL("/loads/2");
});
