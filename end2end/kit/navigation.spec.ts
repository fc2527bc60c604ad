import type { Page } from "@playwright/test";
import { holdBack, hydrated, watchRequests } from "../support/browser.ts";
import { depart, expect, navigate, open, test } from "./fixtures.ts";

const scrolled = (page: Page): Promise<number> => page.evaluate(() => Math.round(window.scrollY));

test("a new page starts at the top, and Back and Forward restore the scroll", async ({ page }) => {
  await open(page, "/long?focus");
  const link = page.getByRole("link", { name: "Line 120" });
  await link.scrollIntoViewIfNeeded();
  const position = await scrolled(page);
  expect(position).toBeGreaterThan(1000);
  await link.click();
  await expect(page).toHaveURL("/long?from=120");
  await expect.poll(() => scrolled(page)).toBe(0);
  await page.evaluate(() => window.scrollTo(0, 300));
  await page.goBack();
  await expect.poll(() => scrolled(page)).toBe(position);
  await page.goForward();
  await expect.poll(() => scrolled(page)).toBe(300);
  await page.reload();
  await hydrated(page);
  expect(await scrolled(page)).toBe(300);
  await page.goBack();
  await expect.poll(() => scrolled(page)).toBe(position);
});

test("a fragment is scrolled to, within a page and across pages", async ({ page }) => {
  await open(page, "/");
  await navigate(page, "/long#line-90");
  await expect(page.locator("#line-90")).toBeInViewport();
  await page.getByRole("link", { name: "Jump" }).click();
  await expect(page.locator("#line-150")).toBeInViewport();
  await expect(page.locator("#page")).toContainText("/long#line-150");
  await page.goBack();
  await expect(page.getByRole("link", { name: "Jump" })).toBeInViewport();
});

test("the focus starts over and the title is announced", async ({ page }) => {
  await open(page, "/");
  await page.getByRole("link", { name: "Long" }).click();
  await expect(page.locator("[aria-live=assertive]")).toHaveText("A long page");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Home" })).toBeFocused();
});

test("hovering preloads, and the click then needs no request", async ({ page }) => {
  await open(page, "/");
  const requests = watchRequests(page, "fetch", "document");
  await page.getByRole("link", { name: "Not preloaded" }).dispatchEvent("pointerdown");
  const preload = page.waitForRequest(/_kit\/load/);
  await page.getByRole("link", { name: "Loads" }).hover();
  expect((await preload).url()).toContain(encodeURIComponent("/loads/1"));
  await page.getByRole("link", { name: "Loads" }).click();
  await expect(page.getByRole("heading")).toContainText("Item 1");
  expect(requests).toEqual(["/_kit/load"]);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("touching preloads before the finger lifts", async ({ page, context }) => {
    await open(page, "/");
    const { x, y } = (await page.getByRole("link", { name: "Loads" }).boundingBox()) ?? { x: 0, y: 0 };
    const preload = page.waitForRequest(/_kit\/load/);
    const devtools = await context.newCDPSession(page);
    await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: x + 5, y: y + 5 }] });
    await preload;
    await expect(page).toHaveURL("/");
  });
});

test("a search form navigates in place", async ({ page }) => {
  await open(page, "/long");
  const pageLoads = watchRequests(page, "document");
  await page.getByLabel("Query").pressSequentially("a&b\n");
  await expect(page.locator("main")).toHaveText("name search a&b");
  expect(pageLoads).toEqual([]);
});

test("links to endpoints, and links that opt out, are left to the browser", async ({ page }) => {
  for (const [name, path] of Object.entries({ "An endpoint": "/api/greeting", Reloaded: "/loads/3" })) {
    await open(page, "/");
    const pageLoads = watchRequests(page, "document");
    await page.getByRole("link", { name, exact: true }).click();
    await expect.poll(() => pageLoads).toEqual([path]);
  }
});

test("a newer build on the server turns a navigation into a page load", async ({ page }) => {
  await open(page, "/");
  await page.route(/_kit\/load/, async (route) => {
    const answer = await (await route.fetch()).text();
    await route.fulfill({ body: answer.replace(/"build":"\w+"/, '"build":"newer"') });
  });
  const pageLoads = watchRequests(page, "document");
  await depart(page, "/loads/1");
  await expect(page.getByRole("heading")).toContainText("Item 1");
  expect(pageLoads).toEqual(["/loads/1"]);
});

test("Back before hydration is followed once the wasm is there", async ({ page }) => {
  await open(page, "/");
  await navigate(page, "/long");
  const release = await holdBack(page, /\.wasm$/);
  await page.reload({ waitUntil: "domcontentloaded" });
  await page.evaluate(() => history.back());
  await expect(page).toHaveURL("/");
  release();
  await expect(page.getByRole("heading")).toHaveText("Home");
});

test("a path that starts with two slashes never leads to another site", async ({ page, example }) => {
  const url = `${example.url}//localhost:1/`;
  await open(page, url);
  const reloaded = page.waitForEvent("load");
  // Later, so that the reload cannot cut this call short.
  await page.evaluate(() => void setTimeout(() => dispatchEvent(new PopStateEvent("popstate")), 50));
  await reloaded;
  await hydrated(page);
  expect(page.url()).toBe(url);
});
