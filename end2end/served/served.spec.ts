import { expect, test } from "@playwright/test";
import { hydrated, watchConsole, watchRequests } from "../support/browser.ts";

const site = `http://${process.env.SHOWROOM_ADDR ?? "127.0.0.1:3000"}`;

// It may be serving the developer's own data, so this only reads.
test("the site that cargo-leptos serves has its style, hydrates and navigates in place", async ({ page }) => {
  await expect(async () => expect((await fetch(`${site}/readyz`)).status).toBe(200)).toPass();
  const complaints = watchConsole(page);
  await page.goto(site);
  await hydrated(page);
  expect(await page.evaluate(() => document.styleSheets[0]?.cssRules.length)).toBeGreaterThan(0);
  const pageLoads = watchRequests(page, "document");
  await page.getByRole("link", { name: "About" }).first().click();
  await expect(page).toHaveURL(`${site}/about`);
  expect([pageLoads, complaints]).toEqual([[], []]);
});
