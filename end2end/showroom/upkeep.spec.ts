import { fileURLToPath } from "node:url";
import { eitherWay, expect, test } from "./fixtures.ts";

const PICTURE = fileURLToPath(new URL("../../docs/catalogue.png", import.meta.url));

function csv(text: string): { name: string; mimeType: string; buffer: Buffer } {
  return { name: "spring.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
}

eitherWay(() => {
  test("a file is uploaded, corrected by a choice, applied and undone", async ({ user, visitor }) => {
    const editor = await user("Editor", "editor");
    const { page } = editor;
    await editor.post("/products", { number: "1", name: "Lamp", price: "5" });
    await editor.open("/products-import");
    await page.getByLabel("Spreadsheet").setInputFiles(csv("SKU;Title;Net\n1;Lamp;1,800\n2;Rug;7\n"));
    await editor.press("Upload");
    await expect(page.getByText("New attributes that are private until you make them public: 1.")).toBeVisible();

    await page.getByLabel("Net").selectOption("price");
    await editor.press("Apply");
    await expect(page.getByRole("list", { name: "Problems" })).toContainText(/Row 2, column Net.*1,800.*ambiguous/s);
    await expect(page.getByRole("button", { name: "Apply" })).toBeHidden();
    await page.getByLabel("Decimal mark").selectOption("point");
    await editor.press("Check again");
    await expect(page.locator(".tally dd")).toHaveText(["1", "1", "0", "0"]);
    await expect(page.getByRole("list", { name: "Products" })).toContainText(/5\.00.*1800\.00/s);
    await editor.press("Apply");
    await expect(page.getByText("Applied", { exact: true })).toBeVisible();

    const customer = await visitor();
    await customer.open("/products-display");
    await expect(customer.page.locator(".product-card .price")).toHaveText(["$1,800.00", "$7.00"]);
    await page.getByText("Undo this import").click();
    await editor.press("Yes, undo it");
    await expect(page.getByText("Undone", { exact: true })).toBeVisible();
    await customer.catchUp();
    await expect(customer.page.locator(".product-card .price")).toHaveText(["$5.00"]);
    if (editor.hasJavaScript) expect([...editor.complaints, ...customer.complaints]).toEqual([]);
  });

  test("products are sorted, changed in bulk, binned, restored and reverted", async ({ site, user }) => {
    site.command(["products", "import", "-"], "sku,name,price\n1,Lamp,9\n2,Rug,5\n3,Vase,7\n");
    const editor = await user("Editor", "editor");
    const { page } = editor;
    const names = page.locator("tbody a");
    await editor.open("/products-maintenance");
    await editor.follow(/^Price$/);
    await expect(names).toHaveText(["Rug", "Vase", "Lamp"]);

    for (const number of ["1", "2"]) await page.getByLabel(`Select ${number}`).check();
    await page.getByLabel("With the selected").selectOption("set_category");
    await editor.fill({ "New category": "Home" });
    await editor.press("Apply");
    await expect(page.getByRole("status")).toHaveText("Changed 2 products.");
    await page.getByLabel("Only in").selectOption("Home");
    await editor.press("Search");
    await expect(names).toHaveText(["Rug", "Lamp"]);

    await page.getByLabel("Select 2").check();
    await page.getByLabel("With the selected").selectOption("delete");
    await editor.press("Apply");
    await expect(names).toHaveText(["Lamp"]);
    await editor.follow("Bin");
    await editor.press("Restore 2");
    await expect(page.getByRole("heading", { name: "The bin is empty" })).toBeVisible();

    await editor.open("/products-maintenance/2/history");
    await expect(page.locator(".history strong")).toHaveText(["Restored from the bin", "Moved to the bin", "Changed", "Imported"]);
    await editor.press("Revert to version 1");
    await editor.follow("Fields");
    await expect(page.getByLabel("Category")).toHaveValue("");
  });

  test("a product shows its picture, its Markdown and its variants, and takes comments", async ({ user }) => {
    const [editor, customer] = [await user("Editor", "editor"), await user("Customer")];
    await editor.post("/products", { number: "cap", name: "Cap", details: "Made of **wool**" });
    await editor.post("/products", { number: "cap-red", name: "Red cap", price: "5", variant_of: "cap" });
    await editor.open("/products-maintenance/cap/pictures");
    await editor.page.getByLabel("Picture", { exact: true }).setInputFiles(PICTURE);
    await editor.fill({ "What it shows": "A cap from above" });
    await editor.press("Add picture");
    await expect(editor.page.getByRole("status")).toHaveText("Added the picture.");

    const { page } = customer;
    await customer.open("/products-display");
    await expect(page.locator(".product-card h2")).toHaveText(["Cap"]);
    await customer.follow("Cap");
    await expect(page.locator(".product-details strong")).toHaveText("wool");
    await expect(page.getByAltText("A cap from above")).not.toHaveJSProperty("naturalWidth", 0);
    await expect(page.getByRole("region", { name: "Variants" })).toContainText(/Red cap.*\$5\.00/s);

    await customer.fill({ "Your comment": "Is it warm?" });
    await customer.press("Post comment");
    await editor.open("/products-display/cap");
    await editor.page.getByText("Reply", { exact: true }).click();
    await editor.fill({ "Your reply": "Very." });
    await editor.press("Post reply");
    await expect(editor.page.locator(".comment > p")).toHaveText(["Is it warm?", "Very."]);
    await page.getByText("Edit", { exact: true }).click();
    await page.locator(".comment").getByLabel("Your comment").fill("Is it waterproof?");
    await customer.press("Save");
    await expect(page.locator(".comment > p")).toHaveText(["Is it waterproof?", "Very."]);
    await page.getByText("Delete", { exact: true }).click();
    await customer.press("Yes, delete it");
    await expect(page.locator(".comment > p")).toHaveText(["This comment was deleted.", "Very."]);
  });
});

test("search answers while you type, and keeps its filters in the URL", async ({ site, visitor }) => {
  site.command(["products", "import", "-"], "sku,name,price,stock\n1,Brass lantern,30,0\n2,Paper lantern,5,9\n3,Rug,50,1\n");
  const customer = await visitor();
  const { page } = customer;
  await customer.open("/inventory_search");
  await page.getByRole("searchbox").pressSequentially("lanturn", { delay: 60 });
  await expect(page.getByText("Nothing matches that exactly")).toBeVisible();
  await expect(page.getByRole("searchbox")).toBeFocused();
  await page.getByLabel("In stock").check();
  await expect(page).toHaveURL(/q=lanturn.*in_stock=true/);
  await page.reload();
  await expect(page.locator(".product-card h2")).toHaveText(["Paper lantern"]);
  await expect(page.getByLabel("In stock")).toBeChecked();
});

test("an open product page follows changes, and keeps a comment that is being written", async ({ user }) => {
  const [editor, customer] = [await user("Editor", "editor"), await user("Customer")];
  await editor.post("/products", { number: "1", name: "Lamp", price: "5" });
  const change = (number: string, data: object) => editor.page.request.patch(`/api/v1/products/${number}`, { data });
  await customer.open("/products-display/1");
  await customer.fill({ "Your comment": "Half a thought" });
  await change("1", { price: "6" });
  await expect(customer.page.locator(".price")).toHaveText("$6.00");
  await expect(customer.page.getByLabel("Your comment")).toHaveValue("Half a thought");
  await expect(customer.page.locator("link[rel=canonical]")).toHaveCount(1);
  await change("1", { number: "2" });
  await expect(customer.page).toHaveURL("/products-display/2");
  await change("2", { status: "draft" });
  await expect(customer.page.getByRole("heading", { name: "Lamp" })).toBeHidden();
});

test("the search form follows a link and Back, and keeps to the variants that it was opened for", async ({ site, visitor }) => {
  site.command(["products", "import", "-"], "sku,name,stock,parent\n1,Cap,,\n2,Red cap,0,1\n3,Blue cap,4,1\n4,Rug,1,\n");
  const customer = await visitor();
  const { page } = customer;
  await customer.open("/inventory_search?variant_of=1");
  await page.getByLabel("In stock").check();
  await expect(page.locator(".product-card h2")).toHaveText(["Blue cap"]);
  await page.getByRole("searchbox").fill("blue");
  await expect(page).toHaveURL(/q=blue/);
  await page.getByRole("banner").getByRole("link", { name: "Search" }).click();
  await expect(page.getByRole("searchbox")).toHaveValue("");
  await expect(page.getByRole("checkbox", { checked: true })).toHaveCount(0);
  await page.goBack();
  await expect(page.getByRole("searchbox")).toHaveValue("blue");
  await expect(page.getByLabel("In stock")).toBeChecked();
});

test("deleting one product for good leaves no question open for the next", async ({ user }) => {
  const editor = await user("Editor", "editor");
  for (const number of ["1", "2"]) {
    await editor.post("/products", { number, name: "Lamp" });
    await editor.api("DELETE", `/products/${number}`);
  }
  await editor.open("/products-bin");
  await editor.page.getByText("Delete for good").first().click();
  await editor.press("Yes, delete it");
  await expect(editor.page.locator(".rows > li")).toHaveCount(1);
  await expect(editor.page.getByRole("button", { name: "Yes, delete it" })).toBeHidden();
});
