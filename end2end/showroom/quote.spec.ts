import { type Person, eitherWay, expect, test } from "./fixtures.ts";

async function stock(admin: Person): Promise<void> {
  await admin.post("/products", { number: "1", name: "Brass lantern", price: "49.50", stock: 3 });
  await admin.post("/products", { number: "2", name: "Wool rug" });
  await admin.post("/products", { number: "3", name: "Oak stool" });
}

async function add(customer: Person, number: string, quantity: string): Promise<void> {
  await customer.open(`/products-display/${number}`);
  await customer.fill({ Quantity: quantity });
  await customer.press("Add to quote list");
  await expect(customer.page).toHaveURL("/quote");
  await customer.open("/quote");
}

const lines = ({ page }: Person) => page.locator(".quote-line");
const cookies = async ({ page }: Person) => (await page.context().cookies()).map(({ name }) => name);

eitherWay(() => {
  test("a visitor sends a quote list, and the team sees it as a table", async ({ user, visitor }) => {
    const [admin, guest] = [await user("Owner", "admin"), await visitor()];
    await stock(admin);
    await guest.open("/quote");
    await expect(guest.page.getByRole("heading", { name: "Your quote list is empty" })).toBeVisible();
    expect(await cookies(guest)).toEqual([]);
    for (const number of ["3", "1", "2"]) await add(guest, number, "2");

    await test.step("Enter only updates, and neither it nor Remove loses what is typed", async () => {
      await guest.fill({ "Your note (optional)": "By May?", "Your name (optional)": "Ada Byron", "Quantity of Wool rug": "4" });
      await guest.page.getByLabel("Quantity of Wool rug").press("Enter");
      await expect(guest.page.getByText("Nothing has been sent yet.")).toBeVisible();
      await guest.settled();
      await expect(lines(guest)).toHaveCount(3);
      await guest.press("Remove Oak stool");
      await expect(lines(guest)).toHaveText([/Brass lantern/, /Wool rug/]);
      await expect(guest.page.getByLabel("Quantity of Wool rug")).toHaveValue("4");
    });

    await test.step("it is sent with the quantities as typed", async () => {
      await guest.fill({ "Quantity of Brass lantern": "a dozen" });
      await guest.press("Send");
      await expect(guest.page.getByLabel("Quantity of Brass lantern")).toHaveAccessibleDescription(/whole number/);
      await expect(guest.page.getByLabel("Quantity of Brass lantern")).toHaveValue("a dozen");
      await guest.fill({ "Quantity of Brass lantern": "12" });
      await guest.press("Send");
      await expect(guest.page).toHaveURL(/\/questions\/./);
      await expect(guest.page.getByRole("log")).toContainText(/By May\?[^]*12 × No\. 1: Brass lantern\s+4 × No\. 2: Wool rug/);
      expect(await cookies(guest)).toEqual(["showroom_guest"]);
    });

    await admin.open("/inbox?view=unassigned");
    await admin.follow(/Ada Byron/);
    const rows = admin.page.getByRole("region", { name: "Quote list" }).locator("tbody tr");
    await expect(rows.first().getByRole("cell")).toHaveText(["1", "Brass lantern", "12", "$49.50", "3 in stock"]);
    await expect(rows).toHaveCount(2);
  });

  test("a product that is withdrawn is never left out of a list unsaid", async ({ user, visitor }) => {
    const [admin, guest] = [await user("Owner", "admin"), await visitor()];
    await stock(admin);
    for (const number of ["1", "2"]) await add(guest, number, "1");
    await admin.api("PATCH", "/products/2", { status: "draft" });
    await guest.press("Send");
    await expect(guest.page.getByRole("alert")).toContainText("no longer available");
    await guest.open("/quote");
    await expect(lines(guest)).toHaveText([/Brass lantern/, /no longer available, and will be left out/]);
    await guest.press("Send");
    await expect(guest.page.getByRole("log")).toContainText("1 × No. 1: Brass lantern");
    expect(await cookies(guest)).toEqual(["showroom_guest"]);
  });

  test("a search that found nothing becomes a question, and then a synonym", async ({ user, visitor }) => {
    const [admin, guest] = [await user("Owner", "admin"), await visitor()];
    await stock(admin);
    await guest.post("/missed-searches", { search: "Carpet" });
    await guest.open("/contact?about=Carpet");
    await expect(guest.page.getByLabel("Your question")).toHaveValue("Do you have “Carpet”?");

    await admin.open("/products-search");
    await admin.fill({ "Groups, one on each line": "rug, carpet" });
    await admin.press("Save synonyms");
    await admin.follow("carpet");
    await expect(admin.page.getByRole("main").getByRole("link", { name: "Wool rug" })).toBeVisible();
    await admin.open("/products-search");
    await admin.press("Dismiss carpet");
    await expect(admin.page.getByText("There are none.")).toBeVisible();
  });
});
