import { holdBack, hydrated } from "../support/browser.ts";
import { PASSWORD, eitherWay, expect, test } from "./fixtures.ts";

const MARKUP = `</title></textarea></script><b id="injected">&amp;"'<!--`;

eitherWay(() => {
  test("a visitor is sent to log in, comes back, and can log out", async ({ user, visitor }) => {
    await user("Editor", "editor");
    const editor = await visitor();
    await editor.open("/products-maintenance?q=lamp");
    await editor.fill({ Email: "editor@example.com", Password: "not the password" });
    await editor.press("Log in");
    await expect(editor.page.getByLabel("Password")).toHaveAccessibleDescription(/is wrong/);
    await editor.fill({ Password: PASSWORD });
    await editor.press("Log in");
    await expect(editor.page).toHaveURL("/products-maintenance?q=lamp");
    await editor.press("Log out");
    await expect(editor.page).toHaveURL("/");
    await expect(editor.page.getByRole("link", { name: "Log in" })).toBeVisible();
    await expect(editor.page.getByRole("link", { name: "Maintain" })).toBeHidden();
  });

  test("the second of two editors is shown the difference and keeps their text", async ({ user }) => {
    const [first, second] = [await user("First", "editor"), await user("Second", "editor")];
    await first.post("/products", { number: "a/1", name: "Lamp", price: "5" });
    for (const editor of [first, second]) await editor.open("/products-maintenance/a%2F1");
    await first.fill({ Price: "6" });
    await first.press("Save changes");
    await expect(first.page.getByRole("status")).toHaveText("Saved product a/1.");

    await second.fill({ Details: "A long description." });
    await second.press("Save changes");
    await expect(second.page.getByLabel("Price", { exact: true })).toHaveAccessibleDescription(/Now saved as “6.00”/);
    await expect(second.page.getByLabel("Details")).toHaveValue("A long description.");
    await second.fill({ Price: "6" });
    await second.press("Save changes");

    await second.follow("Lamp");
    await expect(second.page.getByLabel("Details")).toHaveValue("A long description.");
    await second.page.getByText("Delete product").click();
    await second.press("Yes, delete it");
    await expect(second.page.getByRole("heading", { name: "No products here yet" })).toBeVisible();
  });

  test("markup stays text in every field", async ({ user, javaScriptEnabled }) => {
    const [editor, other] = [await user(MARKUP, "editor"), await user("Other")];
    const { page } = editor;
    const isText = async (): Promise<void> => {
      if (javaScriptEnabled) await hydrated(page);
      await expect(page.getByRole("banner")).toContainText(MARKUP);
      await expect(page.locator("#injected")).toHaveCount(0);
    };
    await editor.open("/products-maintenance");
    await editor.fill({ Number: MARKUP, Name: MARKUP, Details: `\n${MARKUP}`, Price: MARKUP });
    await editor.press("Add product");
    await expect(page.getByLabel("Price", { exact: true })).toHaveAccessibleDescription(/Enter an amount/);
    await expect(page.getByLabel("Details")).toHaveValue(`\n${MARKUP}`);
    await editor.fill({ Price: "" });
    await editor.press("Add product");
    await expect(page.getByRole("status")).toContainText(MARKUP);
    await isText();

    const encoded = encodeURIComponent(MARKUP);
    await editor.open(`/products-maintenance/${encoded}`);
    await expect(page.getByLabel("Details")).toHaveValue(MARKUP);
    await isText();
    await editor.open(`/inventory_search?q=${encoded}`);
    await page.getByRole("main").getByRole("link", { name: MARKUP }).click();
    for (const arrive of [() => Promise.resolve(), () => page.reload()]) {
      await arrive();
      await expect(page).toHaveTitle(`${MARKUP} · Showroom`);
      await isText();
    }

    await editor.open(await editor.chatWith(other));
    await editor.say(MARKUP);
    await expect(page.getByRole("log").locator("time")).toBeVisible();
    await page.reload();
    await expect(page.locator(".bubble p")).toHaveText(MARKUP);
    await isText();
    if (javaScriptEnabled) expect(editor.complaints).toEqual([]);
  });

  test("the list is paged", async ({ user }) => {
    const editor = await user("Editor", "editor");
    for (let number = 1; number <= 50; number++) await editor.post("/products", { number: String(number), name: `Lamp ${number}` });
    await editor.open("/products-display");
    await editor.follow("Next page");
    await expect(editor.page.locator(".product-card h2")).toHaveText(["Lamp 49", "Lamp 50"]);
    await editor.follow("First page");
    await expect(editor.page.locator(".product-card")).toHaveCount(48);
  });
});

test("text typed before hydration survives it", async ({ user }) => {
  const editor = await user("Editor", "editor");
  const release = await holdBack(editor.page, /\.wasm$/);
  await editor.page.goto("/products-maintenance", { waitUntil: "domcontentloaded" });
  await editor.fill({ Number: "7", Name: "Early", Details: "Typed early" });
  await editor.page.getByLabel("Status").selectOption("draft");
  release();
  await hydrated(editor.page);
  await editor.press("Add product");
  await expect(editor.page.getByRole("row", { name: "7 Early Draft" })).toBeVisible();
});

test("the chat's code is fetched only on the way there, and a failed download falls back on a page load", { tag: "@tuned-only" }, async ({ user }) => {
  const { page } = await user("Customer");
  const files: string[] = [];
  page.on("request", (request) => files.push(request.url()));
  await page.goto("/products-display");
  await hydrated(page);
  expect(files.filter((file) => /route_(member|staff)/.test(file))).toEqual([]);
  expect(files.filter((file) => file.includes("split_")  && file.endsWith(".wasm"))).toHaveLength(1);

  await page.route(/route_member/, (route) => route.abort());
  await page.getByRole("link", { name: "Chat" }).click();
  await expect(page.getByRole("heading", { name: "Inbox" })).toBeVisible();
  expect(files).toContain(page.url());
});

test("a page from a newsletter's link hydrates as it is, and keeps its address", async ({ site, visitor }) => {
  site.command(["seed", "--products", "3"]);
  const reader = await visitor();
  await reader.open("/products-display");
  await reader.open("/products-display/100001?utm_source=newsletter#comments");
  await reader.settled();
  await expect(reader.page).toHaveURL("/products-display/100001?utm_source=newsletter#comments");
  await reader.follow("Products");
  await reader.page.goBack();
  await expect(reader.page.getByRole("link", { name: "Ask about this product" })).toBeVisible();
  expect(reader.complaints).toEqual([]);
});
