import { PIXEL, eitherWay, expect, test } from "./fixtures.ts";

eitherWay(() => {
  test("an admin sets the home page, the footer and a page, and a visitor sees them", async ({ user, visitor }) => {
    const [admin, guest] = [await user("Owner", "admin"), await visitor()];
    await admin.post("/products", { number: "1", name: "Brass lantern", category: "Lighting" });
    await admin.post("/products", { number: "2", name: "Wool rug", category: "Floors" });
    await guest.open("/");

    await admin.open("/admin/site");
    await admin.fill({ Headline: "Light & <shade>", "Products to show": "2\n77" });
    await admin.page.getByRole("checkbox", { name: "Floors" }).check();
    await admin.press("Save home page");
    await expect(admin.page.getByText("There is no published product 77.")).toBeVisible();
    await expect(admin.page.getByRole("checkbox", { name: "Floors" })).toBeChecked();
    await admin.fill({ "Products to show": "2" });
    await admin.press("Save home page");
    await admin.page.getByLabel("New picture").setInputFiles({ name: "shop.gif", mimeType: "image/gif", buffer: PIXEL });
    await admin.press("Upload");
    await expect(admin.page.getByRole("button", { name: "Remove picture" })).toBeVisible();
    await admin.fill({ "Postal address": "1 Quay Street\nLeeds", Phone: "0113 496 0000", "Opening hours": "Monday to Friday" });
    await admin.press("Save footer");
    await admin.fill({ Title: "Legal notice", Text: "Draft" });
    await admin.press("Add page");
    await admin.follow("Edit Legal notice");
    await admin.fill({ Text: "Lumo **Ltd**. <script>" });
    await admin.press("Save page");

    await guest.open("/");
    const [main, footer] = [guest.page.getByRole("main"), guest.page.getByRole("contentinfo")];
    await expect(guest.page.getByRole("heading", { level: 1 })).toHaveText("Light & <shade>");
    await expect(main.locator("img[src^='/banner/']")).toHaveJSProperty("complete", true);
    await expect(main).toContainText("Wool rug");
    await expect(main).not.toContainText("Brass lantern");
    for (const text of ["1 Quay Street", "0113 496 0000", "Monday to Friday"]) await expect(footer).toContainText(text);
    await guest.follow("Legal notice");
    await expect(guest.page).toHaveTitle(/^Legal notice/);
    await expect(guest.page.getByRole("article")).toContainText("Lumo Ltd. <script>");
    expect(await (await guest.page.request.get("/sitemap.xml")).text()).toMatch(/\/pages\/legal-notice<.*\?category=Floors</s);

    await admin.page.getByText("Delete page", { exact: true }).click();
    await admin.press("Yes, delete it");
    expect((await guest.page.request.get("/pages/legal-notice")).status()).toBe(404);
  });

  test("an editor adds a data sheet and describes a category, and a visitor sees them", async ({ user, visitor }) => {
    const [editor, guest] = [await user("Editor", "editor"), await visitor()];
    await editor.post("/products", { number: "1", name: "Brass lantern", category: "Lighting" });
    await editor.open("/products-maintenance/1");
    await editor.follow("Documents");
    await editor.page.getByLabel("File", { exact: true }).setInputFiles({ name: "Data sheet.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.4") });
    await editor.press("Add document");
    await expect(editor.page.getByRole("link", { name: "Data sheet" })).toBeVisible();
    await editor.open("/products-attributes?category=Lighting");
    await editor.fill({ Title: "Lamps and lanterns", Description: "For **every** room." });
    await editor.press("Save");

    await guest.open("/products-display?category=Lighting");
    await expect(guest.page.getByRole("heading", { level: 1 })).toHaveText("Lamps and lanterns");
    await expect(guest.page.getByRole("main")).toContainText("For every room.");
    await guest.open("/products-display/1");
    const file = await guest.page.request.get((await guest.page.getByRole("link", { name: "Data sheet" }).getAttribute("href")) ?? "");
    expect(await file.text()).toBe("%PDF-1.4");
    expect(file.headers()).toMatchObject({
      "content-type": "application/pdf",
      "content-disposition": "attachment; filename*=UTF-8''Data%20sheet%2Epdf",
      "content-security-policy": "default-src 'none'; sandbox",
      "x-content-type-options": "nosniff",
    });
    for (const feed of ["products.atom", "google.xml"]) expect((await guest.page.request.get(`/feeds/${feed}`)).headers()["content-type"]).toContain("xml");
    expect([...editor.complaints, ...guest.complaints]).toEqual([]);
  });
});
