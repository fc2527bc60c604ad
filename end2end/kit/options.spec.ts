import { watchConsole } from "../support/browser.ts";
import { expect, howeverReached, nameVisitor, open, test } from "./fixtures.ts";

test("with SSR off the browser loads and renders the page", async ({ page, request }) => {
  const complaints = watchConsole(page);
  expect(await (await request.get("/options/no-ssr")).text()).not.toContain("Loaded for");
  await open(page, "/options/no-ssr");
  await expect(page.getByRole("heading")).toHaveText("Loaded for a Navigation");
  await expect(page).toHaveTitle("No SSR");
  expect(complaints).toEqual([]);
});

test("with CSR off a page has no script and no wasm, even when reached by a link", async ({ page }) => {
  await open(page, "/");
  const response = page.waitForResponse(/no-csr/);
  await page.getByRole("link", { name: "No wasm" }).click();
  await expect(page.getByRole("heading")).toHaveText("Waited for");
  expect(await (await response).text()).not.toMatch(/<script|wasm/);
});

test("a prerendered page has an ETag", async ({ request }) => {
  const { etag = "" } = (await request.get("/options/prerendered")).headers();
  expect((await request.get("/options/prerendered", { headers: { "if-none-match": etag } })).status()).toBe(304);
});

test("a link is written with its route's trailing slash", async ({ page }) => {
  await page.goto("/");
  await expect(page.getByRole("link", { name: "Slashed" })).toHaveAttribute("href", "/options/slashed/below/");
});

howeverReached((reach) => {
  test("a prerendered page is rendered once, and for nobody", async ({ page, example }) => {
    await nameVisitor(page, example.url, "Ada");
    await reach(page, "/options/prerendered?name=Ada");
    await expect(page.getByRole("heading")).toContainText("for None");
    const first = await page.getByRole("heading").innerText();
    await reach(page, "/options/prerendered");
    await expect(page.getByRole("heading")).toHaveText(first);
  });

  test("the trailing slash is inherited, and can be overridden", async ({ page }) => {
    for (const [asked, served] of Object.entries({
      "/long/?a=1": "/long?a=1",
      "/options/slashed/below": "/options/slashed/below/",
      "/options/slashed/either": "/options/slashed/either",
      "/options/slashed/either/": "/options/slashed/either/",
    })) {
      await reach(page, asked);
      await expect(page).toHaveURL(served);
    }
  });
});
