import { AxeBuilder } from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { PASSWORD, type Person, expect, test } from "./fixtures.ts";
import { furnish } from "./furnish.ts";

// The two long ones would otherwise follow each other on one core.
test.describe.configure({ mode: "parallel" });

for (const [colorScheme, width] of [["light", 1280], ["dark", 360]] as const) {
  test(`every page, ${colorScheme} at ${width} px, hydrates quietly, fits the screen and passes axe`, async ({ user, site, mailbox }) => {
    test.setTimeout(8 * 60_000);
    const admin = await user("Owner", "admin", { colorScheme, viewport: { width, height: 800 } });
    const paths = await furnish(admin, await user("W".repeat(100)), mailbox, site);
    const pages = [...site.command(["routes"]).matchAll(/^(\S+) .*\+page@?\.rs$/gm)].map(([, pattern = ""]) => pattern);
    const isVisited = (pattern: string) => paths.some((path) => new RegExp(`^${pattern.replace(/\[.+?\]/g, "[^/]+")}(\\?|$)`).test(path));
    // These only redirect, need a sign-in provider, or are gone once there is an admin.
    expect(pages.filter((pattern) => !isVisited(pattern))).toEqual(["/chat/ask", "/login/callback", "/login/join", "/login/provider", "/setup"]);

    for (const path of paths) {
      await admin.open(path);
      const { violations } = await new AxeBuilder({ page: admin.page }).withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]).analyze();
      expect.soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)), path).toEqual([]);
      expect.soft(await admin.page.evaluate(() => document.documentElement.scrollWidth), path).toBe(width);
    }
    expect(admin.complaints).toEqual([]);
  });
}

async function tabTo({ page }: Person, target: Locator): Promise<void> {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 40 && !(await target.evaluate((element) => element === document.activeElement)); presses++) {
    await page.keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
}

test("a visitor finds a product, signs up and asks about it by keyboard alone", async ({ user, visitor }) => {
  const [admin, customer] = [await user("Owner", "admin"), await visitor()];
  const { page } = customer;
  const type = async (target: Locator, text: string) => {
    await tabTo(customer, target);
    await page.keyboard.type(text);
    await customer.settled();
  };
  await admin.post("/products", { number: "1", name: "Brass lantern" });
  await customer.open("/");
  await type(page.getByRole("searchbox"), "lantern\n");
  await expect(page).toHaveURL(/inventory_search/);
  for (const name of ["Brass lantern", "Write privately", "Create an account"]) await type(page.getByRole("link", { name }), "\n");
  const fields = { Name: "Customer", Email: "customer@example.com", Password: PASSWORD, "Repeat password": `${PASSWORD}\n` };
  for (const [label, text] of Object.entries(fields)) await type(page.getByLabel(label, { exact: true }), text);
  await type(page.getByLabel("Message", { exact: true }), "Is it waterproof?\n");
  await expect(page.locator(".bubble:has(time)")).toContainText(/Brass lantern.*Is it waterproof/);
});
