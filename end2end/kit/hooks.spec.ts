import { expect, howeverReached, nameVisitor, open, press, test } from "./fixtures.ts";

howeverReached((reach) => {
  test("hooks run in order, see the page's own URL and leave locals", async ({ page, example }) => {
    await nameVisitor(page, example.url, "Ada");
    const response = page.waitForResponse(/guarded/);
    await reach(page, "/guarded");
    await expect(page.getByRole("heading")).toHaveText("outer, inner at /guarded");
    expect((await response).headers()["x-outer-hook"]).toBe("seen");
  });

  test("a guard runs before the loads, and a layout reset does not escape it", async ({ page, example }) => {
    for (const path of ["/guarded", "/guarded/reset"]) {
      await reach(page, path);
      await expect(page).toHaveURL(`/?from=${encodeURIComponent(path)}`);
    }
    await nameVisitor(page, example.url, "intruder");
    await reach(page, "/guarded");
    await expect(page.getByRole("heading")).toHaveText("403 at root");
    expect((await page.context().cookies()).map((cookie) => cookie.name)).toEqual(["name"]);
  });
});

test("a guard runs before actions and endpoints", async ({ page, example }) => {
  await nameVisitor(page, example.url, "Ada");
  await open(page, "/guarded");
  await nameVisitor(page, example.url, "intruder");
  await press(page, "Act");
  await expect(page.getByRole("heading")).toHaveText("403 at root");
  expect((await page.request.post("/guarded")).status()).toBe(403);
  expect((await page.request.get("/guarded/data")).status()).toBe(403);
  expect((await page.context().cookies()).map((cookie) => cookie.name)).not.toContain("acted");
});
