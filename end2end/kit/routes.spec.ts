import { watchConsole, watchRequests } from "../support/browser.ts";
import { expect, howeverReached, navigate, open, test } from "./fixtures.ts";

howeverReached((reach) => {
  test("the most specific route wins", async ({ page }) => {
    for (const [path, shown] of Object.entries({
      "/routing/foo-abc": "static",
      "/routing/foo-x": "suffix x",
      "/routing": "no colour",
      "/routing/red": "colour red",
      "/routing/blue": "name blue",
      "/routing/6f1b1d2e-7c1a-4b8e-9a55-0c1d2e3f4a5b": "uuid version 4",
      "/routing/a/b/c": "rest a/b/c",
    })) {
      await reach(page, path);
      await expect(page.locator("main")).toHaveText(shown);
    }
  });

  test("layouts nest, and a reset skips them", async ({ page }) => {
    for (const [path, shown] of Object.entries({ "": "outer(inner(page))", "/up": "outer(up)", "/bare": "bare", "/fresh": "fresh(page)" })) {
      await reach(page, `/outer/inner${path}`);
      await expect(page.locator("main")).toHaveText(shown);
    }
  });

  test("an unknown URL and a param that does not parse are 404s", async ({ page }) => {
    for (const path of ["/nowhere", "/loads/seven"]) {
      expect([404, undefined]).toContain(await reach(page, path));
      await expect(page.getByRole("heading")).toHaveText("404 at root");
    }
  });
});

for (const javaScriptEnabled of [true, false]) {
  test.describe(`JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("generated links are encoded, and their values are decoded once", async ({ page }) => {
      const expected = { Encoded: "name a/b 100%25+? a&b 100%25+", Typed: "colour red", Rest: "rest x/y z/w" };
      for (const [name, shown] of Object.entries(expected)) {
        await (javaScriptEnabled ? open(page, "/") : page.goto("/"));
        await page.getByRole("link", { name }).click();
        await expect(page.locator("main")).toHaveText(shown);
      }
    });
  });
}

test("a layout keeps its state while the pages in it change", async ({ page }) => {
  const complaints = watchConsole(page);
  await open(page, "/outer/inner");
  const requests = watchRequests(page, "document", "fetch");
  await page.getByLabel("Kept").fill("still here");
  await navigate(page, "/outer/inner/up");
  await expect(page.locator("main")).toHaveText("outer(up)");
  await expect(page.getByLabel("Kept")).toHaveValue("still here");
  expect([...requests, ...complaints]).toEqual([]);
});
