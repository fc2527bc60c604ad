import { AxeBuilder } from "@axe-core/playwright";
import { PIXEL, eitherWay, expect, test } from "./fixtures.ts";

eitherWay(() => {
  test("an admin gives the site the company's name, colour, text and logo", async ({ user, visitor, javaScriptEnabled }) => {
    const [admin, guest] = [await user("Owner", "admin"), await visitor()];
    await guest.open("/about");
    await admin.open("/admin/settings");
    await admin.fill({ "Company name": "Nuts & <Bolts>", "Accent colour": "#ffd400", "About text": "Since **1921**. <script>" });
    await admin.press("Save company");
    await admin.page.getByLabel("New logo").setInputFiles({ name: "logo.gif", mimeType: "image/gif", buffer: PIXEL });
    await admin.press("Upload");
    await expect(admin.page.getByRole("button", { name: "Remove logo" })).toBeVisible();
    await expect(admin.page.getByLabel("Company name")).toHaveValue("Nuts & <Bolts>");

    await guest.open("/about");
    await expect(guest.page).toHaveTitle("About · Nuts & <Bolts>");
    await expect(guest.page.getByRole("article")).toContainText("Since 1921. <script>");
    await expect(guest.page.locator(".brand img")).toHaveJSProperty("naturalWidth", 1);
    await expect(guest.page.getByRole("link", { name: "Sign up" })).toHaveCSS("background-color", "rgb(255, 212, 0)");
    if (!javaScriptEnabled) return;
    for (const colorScheme of ["light", "dark"] as const) {
      await guest.page.emulateMedia({ colorScheme });
      await guest.open("/about");
      expect((await new AxeBuilder({ page: guest.page }).withRules("color-contrast").analyze()).violations).toEqual([]);
    }
    expect([...admin.complaints, ...guest.complaints]).toEqual([]);
  });
});
