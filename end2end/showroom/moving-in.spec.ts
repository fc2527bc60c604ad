import { readFileSync } from "node:fs";
import { FileHost } from "../support/file-host.ts";
import { PIXEL, type Person, test as base, eitherWay, expect } from "./fixtures.ts";

const PHOTO = readFileSync(new URL("../../docs/catalogue.png", import.meta.url));

const test = base.extend<{ host: FileHost }>({
  host: async ({}, use) => {
    const host = new FileHost();
    await host.start();
    await use(host);
    host.stop();
  },
  settings: async ({ host }, use) => use({ SHOWROOM_TEST_OUTBOUND_ORIGIN: host.origin }),
});

async function upload(editor: Person, text: string): Promise<void> {
  await editor.open("/products-import");
  await editor.page.getByLabel("Spreadsheet").setInputFiles({ name: "products.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await editor.press("Upload");
}

const pictureTally = ({ page }: Person) => page.getByRole("region", { name: "Pictures" }).locator(".tally dd");

eitherWay(() => {
  test("a shop's export moves in with its pictures, and a visitor sees them and nothing private", async ({ host, user, visitor }) => {
    const editor = await user("Editor", "editor");
    const { page } = editor;
    await upload(
      editor,
      `Handle,Title,Vendor,Type,Option1 Name,Option1 Value,Variant SKU,Variant Price,Cost per item,Image Src,Image Alt Text
cap,Wool cap,Lumo,Hats,Size,S,C-S,19,7.77,${host.serve("/front.png", PHOTO)},From the front
cap,,,,,M,C-M,21,8.88,${host.origin}/back.gif,From behind\n`,
    );
    await page.getByLabel("Fetch the pictures").check();
    await editor.press("Check again");
    await expect(page.getByText("Pictures to fetch: 2.")).toBeVisible();
    expect(host.asked).toEqual([]);
    await editor.press("Apply");
    await expect(pictureTally(editor)).toHaveText(["1", "0", "1", "0"], { timeout: 30_000 });
    await expect(page.getByRole("list", { name: "Pictures that failed" })).toContainText(/back\.gif.*404/s);
    host.serve("/back.gif", PIXEL);
    await editor.press("Try those again");
    await expect(pictureTally(editor)).toHaveText(["2", "0", "0", "0"]);

    const customer = await visitor();
    await customer.open("/products-display");
    await customer.follow("Wool cap");
    for (const alt of ["From the front", "From behind"]) await expect(customer.page.getByAltText(alt)).not.toHaveJSProperty("naturalWidth", 0);
    await customer.follow("Wool cap - M");
    await expect(customer.page.locator(".facts > *")).toHaveText(["Size", "M"]);
    expect(await (await customer.page.request.get("/products-display/C-M")).text()).not.toContain("8.88");
    if (editor.hasJavaScript) expect([...editor.complaints, ...customer.complaints]).toEqual([]);
  });

  test("wrong rows are skipped and handed back, and the columns are remembered", async ({ user }) => {
    const editor = await user("Editor", "editor");
    const { page } = editor;
    await upload(editor, "SKU,Name,Net,Memo\n1,Lamp,9,x\n2,Rug,ask,y\n");
    await page.getByLabel("Net").selectOption("price");
    await page.getByLabel("Memo").selectOption("Not used");
    await page.getByLabel("Skip the wrong rows").check();
    await editor.press("Check again");
    await expect(page.getByText("These rows are left out.")).toBeVisible();
    await editor.press("Apply");
    await expect(page.getByText("Applied", { exact: true })).toBeVisible();
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: "Download them" }).click()]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/Import problem"\r\n2,"Rug","ask","y","Net: Enter an amount/);

    await upload(editor, "SKU,Name,Net,Memo\n1,Lamp,11,x\n");
    await expect(page.getByLabel("Net")).toHaveValue("price");
    await expect(page.getByText("Columns not used: Memo.")).toBeVisible();
    await expect(page.getByLabel("Skip the wrong rows")).not.toBeChecked();
  });

  test("a feed's first run waits for a person, and the next goes by itself", async ({ host, user }) => {
    const editor = await user("Editor", "editor");
    await editor.open("/products-import");
    await editor.follow("Feeds");
    await editor.fill({ "Address of the file": host.serve("/list.csv", "sku,name,stock\n1,Lamp,3\n") });
    await editor.press("Add feed");
    await editor.follow("Look at its run");
    await editor.press("Apply");
    await expect(editor.page.getByText("Applied", { exact: true })).toBeVisible();
    host.serve("/list.csv", "sku,name,stock\n1,Lamp,8\n");
    await editor.open("/products-import/feeds");
    await editor.press("Run now");
    await expect(editor.page.getByText("0 new, 1 changed")).toBeVisible({ timeout: 30_000 });
    expect(await editor.api("GET", "/products/1")).toMatchObject({ stock: 8 });
  });

  test("pictures that are named after products are uploaded together", async ({ site, user }) => {
    site.command(["products", "import", "-"], "sku,name\n00417,Lamp\n");
    const editor = await user("Editor", "editor");
    await editor.open("/products-pictures");
    await editor.page.getByLabel("Drop pictures").setInputFiles(["00417_back.GIF", "9.gif"].map((name) => ({ name, mimeType: "image/gif", buffer: PIXEL })));
    await editor.press("Upload");
    await expect(pictureTally(editor)).toHaveText(["1", "0", "1", "0"]);
    await expect(editor.page.getByRole("list", { name: "Pictures that failed" })).toContainText(/9\.gif.*No product/s);
  });

  test("attributes and categories are edited, renamed, published and deleted", async ({ site, user, visitor }) => {
    site.command(["products", "import", "-"], "sku,name,price,category,Farbe,Cost\n1,Lamp,9,Light > Desk,red,4\n");
    const [editor, customer] = [await user("Editor", "editor"), await visitor()];
    await editor.open("/products-maintenance/1");
    await editor.fill({ "Sale price": "7", Brand: "Lumo", Tags: "new,brass" });
    await editor.press("Save changes");
    await editor.open("/products-maintenance/1/attributes");
    await editor.fill({ Farbe: "blue", "New attribute": "Watts", "Its value": "40" });
    await editor.press("Save attributes");
    await editor.follow("Choose which ones");
    await editor.follow("Farbe");
    await editor.fill({ Name: "Colour" });
    await editor.press("Save");
    await editor.follow("Cost");
    await editor.page.getByText("Delete attribute").click();
    await editor.press("Yes, delete it");
    for (const button of ["Make public: Colour", "Make public: Watts", "Move Watts up"]) await editor.press(button);
    await editor.follow(/^Light$/);
    await editor.fill({ Name: "Lighting" });
    await editor.press("Save");

    await customer.open("/products-display/1");
    await expect(customer.page.locator(".facts > *")).toHaveText(["Watts", "40", "Colour", "blue", "Tags", "new, brass"]);
    await expect(customer.page.locator(".breadcrumbs a")).toHaveText(["Products", "Lighting", "Desk"]);
    await expect(customer.page.locator(".product")).toContainText(/Lumo.*\$7\.00\s+instead of\s+\$9\.00/s);
    expect(await customer.api("GET", "/products?category=Lighting&attr.Colour=blue")).toMatchObject({ items: [{ number: "1" }] });
    expect(await customer.api("GET", "/products?attr.Colour=red")).toMatchObject({ items: [] });
    if (editor.hasJavaScript) expect([...editor.complaints, ...customer.complaints]).toEqual([]);
  });

  test("a price is edited in the list, and a selection's by a percentage", async ({ site, user }) => {
    site.command(["products", "import", "-"], "sku,name,price\n1,Lamp,9\n2,Rug,50\n");
    const editor = await user("Editor", "editor");
    const { page } = editor;
    await editor.open("/products-maintenance");
    for (const typed of ["soon", "10"]) {
      await page.getByLabel("Price of 1").fill(typed);
      await page.keyboard.press("Enter");
      await expect(page.locator(".cell .field-error")).toHaveText(typed === "soon" ? [/Enter an amount/] : []);
    }
    await expect(page.getByLabel("Price of 1")).toHaveValue("10.00");

    await page.getByLabel("Select 1").check();
    await page.getByLabel("With the selected").selectOption("reprice");
    await editor.fill({ Percentage: "-15" });
    await editor.press("Apply");
    await expect(page.getByRole("list", { name: "Products" })).toContainText(/Lamp.*10\.00.*8\.50/s);
    await editor.press("Change 1 product");
    await expect(page.getByLabel("Price of 1")).toHaveValue("8.50");
    await expect(page.getByLabel("Price of 2")).toHaveValue("50.00");
  });
});

test("a column of prices is typed without a pause, and someone else's change is not overwritten", async ({ site, user }) => {
  site.command(["products", "import", "-"], "sku,name,price,stock\n1,Lamp,9,1\n2,Rug,50,1\n3,Vase,7,1\n");
  const editor = await user("Editor", "editor");
  const { page } = editor;
  const stored = async () => (await site.sql`select price::float, stock from products order by number`).map(Object.values);
  await editor.open("/products-maintenance");
  await page.getByLabel("Price of 1").selectText();
  await page.keyboard.type("11\n52\n99");
  for (const key of ["Escape", "ArrowUp", "Tab", "4", "Tab"]) await page.keyboard.press(key);
  await expect.poll(stored).toEqual([[11, 1], [52, 4], [7, 1]]);

  await page.getByLabel("Price of 3").fill("8");
  await site.sql`update products set price = 70 where number = '3'`;
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("Someone else has made it “70.00”");
  expect((await stored())[2]).toEqual([70, 1]);
});
