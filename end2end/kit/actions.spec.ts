import { randomUUID } from "node:crypto";
import { holdBack, watchRequests } from "../support/browser.ts";
import { expect, open, press, test } from "./fixtures.ts";

for (const javaScriptEnabled of [true, false]) {
  test.describe(`JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });
    test.beforeEach(async ({ page }) => {
      await (javaScriptEnabled ? open(page, "/forms") : page.goto("/forms"));
    });

    test("a success knows the pressed button, runs the loads again and resets the form", async ({ page }) => {
      const pageLoads = watchRequests(page, "document");
      await page.getByLabel("Count").fill("3");
      await page.getByLabel("Item").fill("hats");
      await press(page, "Rent");
      await expect(page.locator("#orders")).toHaveText("[rent 3 hats]");
      await expect(page.locator("#notice")).toHaveText("Ordered.");
      await expect(page.getByLabel("Count")).toHaveValue("1");
      await expect(page.getByLabel("Item")).toHaveValue("");
      await expect(page).toHaveURL("/forms");
      expect(pageLoads).toHaveLength(javaScriptEnabled ? 0 : 2);
      await page.reload();
      await expect(page.locator("#notice")).toBeEmpty();
    });

    test("a failure keeps the values and marks the field", async ({ page }) => {
      await page.getByLabel("Count").fill("many");
      await page.getByLabel("Note").fill("\n</textarea> two\nlines");
      await press(page, "Buy");
      await expect(page.locator("#errors")).toContainText("invalid digit");
      await expect(page.getByLabel("Count")).toHaveValue("many");
      await page.getByLabel("Count").fill("2");
      await press(page, "Buy");
      await expect(page.getByLabel("Item")).toHaveAttribute("aria-invalid", "true");
      await expect(page.getByLabel("Note")).toHaveValue("\n</textarea> two\nlines");
      if (javaScriptEnabled) await expect(page.getByLabel("Item")).toBeFocused();
    });

    test("an action can correct a field", async ({ page }) => {
      await page.getByLabel("Item").fill("hta");
      await press(page, "Buy");
      await expect(page.getByLabel("Item")).toHaveValue("hat");
    });

    test("formaction picks another action, whose failure comes back to this form", async ({ page }) => {
      await press(page, "Quote");
      await expect(page.locator("#errors")).toHaveText("No quote for 1.");
    });

    test("the default action redirects", async ({ page }) => {
      await press(page, "Leave");
      await expect(page).toHaveURL("/long");
    });

    test("an expected error shows the boundary", async ({ page }) => {
      await page.getByLabel("Item").fill("forbidden");
      await press(page, "Buy");
      await expect(page.getByRole("heading")).toHaveText("403 at root");
    });

    test("a file is uploaded, within the page's limit", async ({ page }) => {
      const upload = async (bytes: number): Promise<void> => {
        await page.getByLabel("File").setInputFiles({ name: "café.bin", mimeType: "application/octet-stream", buffer: Buffer.alloc(bytes, 0xff) });
        await press(page, "Upload");
      };
      await press(page, "Upload");
      await expect(page.locator("#uploaded")).toHaveText("Choose a file.");
      await upload(1000);
      await expect(page.locator("#uploaded")).toHaveText("café.bin has 1000 bytes");
      await upload(70_000);
      await expect(page.locator("main")).toContainText("the limit is 64 kB");
    });
  });
}

test("a plain post gets the failure's status", async ({ request }) => {
  const post = (item: string) => request.post("/forms?/order", { form: { item, count: "1", intent: "buy" }, maxRedirects: 0 });
  expect([(await post("")).status(), (await post("dragon")).status(), (await post("hat")).status()]).toEqual([422, 409, 303]);
});

test("a pending form shows what it is sending, and is not sent twice", async ({ page, request }) => {
  const gate = randomUUID();
  await open(page, `/forms?wait=${gate}`);
  const requests = watchRequests(page, "fetch");
  await page.getByLabel("Item").fill("cancel");
  await press(page, "Buy");
  await page.getByLabel("Item").fill("hat");
  await press(page, "Buy");
  await press(page, "Buy");
  await expect(page.locator("form[aria-busy]")).toHaveCount(1);
  await expect(page.locator("#optimistic")).toHaveText("hat");
  await request.delete(`/api/gates/${gate}`);
  await expect(page.locator("#orders")).toHaveText("[buy 1 hat]");
  await expect(page.locator("#optimistic")).toBeEmpty();
  expect(requests).toEqual(["/_kit/action", "/_kit/load"]);
});

test("a network failure or a server fault keeps what was typed", async ({ page, context }) => {
  await open(page, "/forms");
  await page.getByLabel("Item").fill("panic");
  await press(page, "Buy");
  await expect(page.locator("#errors")).toContainText("Reference: ");
  await page.getByLabel("Item").fill("hat");
  await context.setOffline(true);
  await press(page, "Buy");
  await expect(page.locator("#errors")).toContainText("could not be reached");
  await context.setOffline(false);
  await press(page, "Buy");
  await expect(page.locator("#orders")).toHaveText("[buy 1 hat]");
});

test("what is typed, and a link within the page, do not disturb a pending form", async ({ page }) => {
  await open(page, "/forms");
  const release = await holdBack(page, /_kit\/action/);
  await page.getByLabel("Item").fill("hat");
  await press(page, "Buy");
  await page.getByLabel("Item").fill("the next one");
  release();
  await expect(page.locator("#orders")).toHaveText("[buy 1 hat]");
  await expect(page.locator("form[aria-busy]")).toHaveCount(0);
  await expect(page.getByLabel("Item")).toHaveValue("the next one");

  const releaseAgain = await holdBack(page, /_kit\/action/);
  await press(page, "Leave");
  await page.evaluate(() => (location.hash = "orders"));
  await expect(page.locator("#page")).toContainText("#orders");
  releaseAgain();
  await expect(page).toHaveURL("/long");
});

test("a reply is shown even if the page cannot be refreshed", async ({ page }) => {
  await open(page, "/forms");
  await page.route(/_kit\/load/, (route) => route.fulfill({ body: "from a newer build\n" }));
  await page.getByLabel("File").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("abc") });
  await press(page, "Upload");
  await expect(page.locator("#uploaded")).toHaveText("a.txt has 3 bytes");
});
