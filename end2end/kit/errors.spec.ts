import type { Page } from "@playwright/test";
import { watchRequests } from "../support/browser.ts";
import { depart, expect, howeverReached, navigate, open, press, test } from "./fixtures.ts";

howeverReached((reach) => {
  test("an expected error shows its message and code in the nearest boundary", async ({ page }) => {
    for (const [kind, status, message, code] of [
      ["expected", 418, "Short and stout.", "teapot"],
      ["translated", 410, "Sold out.", "sold_out"],
    ] as const) {
      expect([status, undefined]).toContain(await reach(page, `/errors/${kind}`));
      await expect(page.locator("#errors-layout h1")).toHaveText(`${status} at errors`);
      await expect(page.locator("#message, #code")).toHaveText([message, code]);
      await expect(page.locator("#page")).toContainText(`${status} /errors/[kind]`);
    }
  });

  test("a fault shows a reference, and only the log has its cause", async ({ page, example }) => {
    for (const [kind, cause] of Object.entries({ unexpected: "the secret cause", panic: "the secret panic" })) {
      expect([500, undefined]).toContain(await reach(page, `/errors/${kind}`));
      await expect(page.locator("#code")).toHaveText("on_server");
      const reference = await page.locator("#reference").innerText();
      expect(await page.content()).not.toContain("secret");
      await expect.poll(() => example.output).toMatch(new RegExp(`"${reference}".*${cause}`));
    }
  });

  test("a layout's own failure goes to the boundary above it", async ({ page }) => {
    expect([503, undefined]).toContain(await reach(page, "/errors/expected?break-layout"));
    await expect(page.getByRole("heading")).toHaveText("503 at root");
    await expect(page.locator("#errors-layout")).toHaveCount(0);
  });

  test("a failure of the root layout or of a hook gets the last-resort page", async ({ page }) => {
    for (const [query, shown] of Object.entries({ "break-root": "Error 500 The root layout <failed>.", refuse: "Error 451 A hook refused this." })) {
      await reach(page, `/loads/1?${query}`);
      await expect(page.locator("body")).toHaveText(shown);
    }
  });

  test("a load redirects", async ({ page }) => {
    await reach(page, "/errors/redirect");
    await expect(page).toHaveURL("/long");
  });
});

test("a view that panics on the server is replaced by its boundary", async ({ page }) => {
  expect((await page.goto("/errors/view"))?.status()).toBe(500);
  await expect(page.locator("#errors-layout h1")).toHaveText("500 at errors");
});

test("a fault in a universal load goes through the browser's hook", async ({ page }) => {
  await open(page, "/");
  await navigate(page, "/loads/universal?break");
  await expect(page.locator("#code")).toHaveText("in_browser");
  await navigate(page, "/loads/1");
  await expect(page.getByRole("heading")).toContainText("Item 1");
});

test("a navigation without a network says so, and the next one works", async ({ page, context }) => {
  await open(page, "/loads/2");
  await context.setOffline(true);
  // It fails and stays due, so the navigation asks for the root layout's data too.
  await Promise.all([page.waitForEvent("requestfailed"), press(page, "Invalidate all")]);
  await expect(page.getByRole("heading")).toContainText("Item 2");
  await navigate(page, "/loads/1");
  await expect(page.locator("#code")).toHaveText("unreachable");
  await context.setOffline(false);
  await navigate(page, "/loads/1");
  await expect(page.getByRole("heading")).toContainText("Item 1");
});

for (const [what, act, destination] of [
  ["a link", (page) => page.getByRole("link", { name: "Home" }).click(), "/"],
  ["a form", (page) => press(page, "Leave"), "/long"],
  ["Back", (page) => page.evaluate(() => history.back()), "/forms"],
] satisfies [string, (page: Page) => Promise<void>, string][]) {
  test(`a panic in the browser is reported, and ${what} still works`, async ({ page, example }) => {
    await open(page, "/forms");
    await navigate(page, "/errors/none");
    const pageLoads = watchRequests(page, "document");
    await press(page, "Panic");
    await expect(page.locator("body")).toHaveAttribute("data-last-error", /a click went wrong/);
    await expect.poll(() => example.output).toContain("a click went wrong");
    await act(page);
    await expect(page.locator("#page")).toHaveText(`200 ${destination} ${destination}`);
    expect(pageLoads).toContain(destination);
  });
}

test("a view that panics during a navigation is left to the server", async ({ page }) => {
  await open(page, "/");
  await depart(page, "/errors/view");
  await expect(page.locator("#errors-layout h1")).toHaveText("500 at errors");
});
