import { watchRequests } from "../support/browser.ts";
import { PASSWORD, eitherWay, expect, test } from "./fixtures.ts";

eitherWay(() => {
  test("from the setup link to a conversation that outlives kill -9", async ({ site, visitor, javaScriptEnabled }) => {
    const [admin, customer] = [await visitor(), await visitor()];
    const passwords = { Password: PASSWORD, "Repeat password": PASSWORD };
    const setupLink = /admin at (\S+)/.exec(site.server.output)?.[1] ?? "";
    await admin.open(setupLink);
    await customer.open("/");
    const pageLoads = [watchRequests(admin.page, "document"), watchRequests(customer.page, "document")];

    await test.step("the first admin is created, with the samples", async () => {
      await admin.fill({ Name: "Shop Admin", Email: "admin@example.com", ...passwords });
      await admin.page.getByLabel("Add sample products").check();
      await admin.press("Create admin");
      await expect(admin.page.getByRole("banner")).toContainText("Shop Admin");
      await expect(admin.page.locator("tbody tr")).toHaveCount(24);
      expect((await customer.page.request.get(setupLink)).status()).toBe(404);
    });

    await test.step("the admin adds a product", async () => {
      const number = admin.page.getByLabel("Number");
      await number.pressSequentially("...");
      if (javaScriptEnabled) await expect(number).toHaveAccessibleDescription(/cannot be only dots/);
      await admin.fill({ Number: "1001", Name: "Brass lantern", Details: "Never runs out.", Price: "1.234,50", Stock: "3" });
      await admin.press("Add product");
      await expect(number).toHaveAccessibleDescription(/already has this number/);
      await expect(admin.page.getByLabel("Details")).toHaveValue("Never runs out.");
      await number.fill("00417");
      await admin.press("Add product");
      await expect(admin.page.getByRole("row", { name: /00417/ })).toContainText("$1,234.50");
      for (const label of ["Number", "Name", "Details", "Price", "Stock"]) {
        await expect(admin.page.getByLabel(label, { exact: true })).toHaveValue("");
      }
      await admin.follow("Chat");
    });

    await test.step("a visitor finds it, signs up and writes", async () => {
      await customer.follow("Products");
      await customer.follow("Brass lantern");
      await expect(customer.page).toHaveURL("/products-display/00417");
      await expect(customer.page.getByRole("main")).toContainText("3 in stock");
      await customer.follow("Write privately");
      await customer.follow("Create an account");
      await customer.fill({ Name: "New Customer", Email: "customer@example.com", ...passwords });
      await customer.press("Sign up");
      await expect(customer.page.getByText("Asking about Brass lantern")).toBeVisible();
      await customer.say("Is the lantern waterproof?");
      await expect(customer.page.getByRole("log").locator("time")).toHaveCount(1);
    });

    await test.step("the admin sees it and replies", async () => {
      await admin.catchUp();
      await expect(admin.page.getByRole("link", { name: "Chat 1 unread" })).toBeVisible();
      await admin.follow(/New Customer.*Is the lantern waterproof/);
      await expect(admin.page.getByRole("log").getByRole("link", { name: "Brass lantern" })).toBeVisible();
      await expect(async () => {
        await admin.catchUp();
        await expect(admin.page.getByRole("link", { name: "Chat", exact: true })).toBeVisible({ timeout: 1000 });
      }).toPass();
      await admin.say("Down to ten metres.");
      await expect(admin.page.getByRole("log").locator("time")).toHaveCount(2);
      await customer.catchUp();
      await expect(customer.page.getByRole("log")).toContainText("Down to ten metres.");
    });

    if (javaScriptEnabled) {
      expect(pageLoads).toEqual([[], []]);
      expect([...admin.complaints, ...customer.complaints]).toEqual([]);
    }

    await test.step("after kill -9 everything is there, and both are still signed in", async () => {
      await site.server.stop("SIGKILL");
      await site.start();
      expect(site.server.output).not.toContain("/setup");
      await customer.say("I will take two.");
      await expect(customer.page.getByRole("log").locator("time")).toHaveCount(3);
      await admin.catchUp();
      const conversation = ["Is the lantern waterproof?", "Down to ten metres.", "I will take two."];
      await expect(admin.page.locator(".bubble p")).toHaveText(conversation);
      await customer.page.reload();
      await expect(customer.page.locator(".bubble p")).toHaveText(conversation);
      await admin.follow("Maintain");
      await expect(admin.page.locator("tbody tr")).toHaveCount(25);
    });
  });
});
