import { readFileSync } from "node:fs";
import { PASSWORD, type Person, eitherWay, expect, test } from "./fixtures.ts";

async function stock(admin: Person): Promise<void> {
  for (const [number, name, price, category] of [
    ["1", "Brass lantern", "100", "Lighting"],
    ["2", "Wool rug", "60", "Textiles"],
    ["3", "Harbour beacon", "300", "Marine"],
    ["4", "Hotel sconce", "40", "Lighting > Wall"],
  ]) {
    await admin.post("/products", { number, name, price, category });
  }
}

/** Each card's name and price, the cheapest first. */
async function shop(person: Person): Promise<string[]> {
  await person.open("/products-display?sort=price");
  const cards = await person.page.locator(".product-card").allInnerTexts();
  return cards.map((card) => `${/[A-Z][a-z]+ [a-z]+/.exec(card)?.[0]} ${/\$[\d.]+/.exec(card)?.[0]}`);
}

async function found(admin: Person, name: string, members: [Person, string][]): Promise<string> {
  const { id } = await admin.post("/organisations", { name });
  for (const [member, role] of members) await admin.api("PUT", `/organisations/${id}/members/${member.id}`, { role });
  return id;
}

eitherWay(() => {
  test("two organisations and a visitor see three shops", async ({ user, visitor, mailbox }) => {
    test.slow();
    const [admin, stranger, olga, hugo] = [await user("Admin", "admin"), await visitor(), await visitor(), await user("Hugo")];
    await stock(admin);
    await admin.open("/products-maintenance/3");
    await expect(admin.page.getByRole("link", { name: "Customers" })).toHaveCount(0);

    await admin.open("/admin/organisations");
    await admin.fill({ Name: "Harbour Works" });
    await admin.press("Create organisation");
    await admin.fill({ Email: "olga@example.com" });
    await admin.page.getByLabel("Role", { exact: true }).selectOption("owner");
    await admin.press("Send invitation");
    await admin.follow("Own products");
    await admin.fill({ "Product number": "3" });
    await admin.press("Limit it");
    await admin.follow("Prices");
    const file = { name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from("Item no;List price;Agreed price\n1;100,00;55,00\n3;300,00;250,00\n") };
    await admin.page.getByLabel("Spreadsheet").setInputFiles(file);
    await admin.press("Check the file");
    await expect(admin.page.getByText("the price from “Agreed price”")).toBeVisible();
    await expect(admin.page.getByRole("region", { name: "Agreed prices" })).not.toContainText("$55.00");
    await admin.page.getByLabel("Spreadsheet").setInputFiles(file);
    await admin.press("Import");
    await expect(admin.page.getByRole("region", { name: "Agreed prices" })).toContainText("$55.00");

    const hotels = await found(admin, "Grand Hotels", [[hugo, "owner"]]);
    await admin.open(`/organisations/${hotels}/prices`);
    await admin.fill({ Category: "Lighting", "Percent off": "25" });
    await admin.press("Set discount");
    await admin.open("/products-maintenance/4/customers");
    await admin.fill({ "Limit it to": "grand hotels" });
    await admin.press("Add organisation");

    const invitation = /http\S+/.exec((await mailbox.take("olga@example.com", /invited to join Harbour Works/)).text)?.[0] ?? "";
    await olga.post("/signup", { name: "Olga", email: "olga@example.com", password: PASSWORD });
    await olga.open(await mailbox.takeLink("olga@example.com", /Confirm/));
    await olga.page.getByRole("main").getByRole("button").click();
    await olga.settled();
    await olga.open(invitation);
    await olga.press("Accept Harbour Works");

    const everyone = ["Wool rug $60.00", "Brass lantern $100.00"];
    expect(await shop(olga)).toEqual(["Brass lantern $55.00", "Wool rug $60.00", "Harbour beacon $250.00"]);
    expect(await shop(hugo)).toEqual(["Hotel sconce $30.00", "Wool rug $60.00", "Brass lantern $75.00"]);
    expect(await shop(stranger)).toEqual(everyone);
    for (const outsider of [hugo, stranger]) {
      for (const path of ["/", "/products-display", "/products-display/3", "/inventory_search?q=becon", "/api/v1/suggestions?q=har", "/sitemap.xml", "/feeds/google.xml"]) {
        expect(await (await outsider.page.request.get(path)).text(), path).not.toMatch(/Harbour|Marine|display\/3</);
      }
    }

    await olga.follow("Harbour Works");
    await olga.page.getByRole("main").getByRole("link", { name: "Harbour Works" }).click();
    const [download] = await Promise.all([olga.page.waitForEvent("download"), olga.page.getByRole("link", { name: "Download the price list" }).click()]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/Brass lantern.*55\.00.*\s+.*Wool rug.*60\.00.*\s+.*Harbour beacon.*250\.00.*\s+$/);

    await admin.open(`/organisations/${hotels}/settings`);
    await admin.press("View the shop");
    expect(await shop(admin)).toEqual(await shop(hugo));
    await admin.open("/admin/organisations");
    await admin.press("View the shop as a visitor");
    expect(await shop(admin)).toEqual(everyone);
    await admin.press("Stop viewing");
    expect(await shop(admin)).toHaveLength(4);
  });

  test("a colleague carries a question on, until the owner suspends them", async ({ user }) => {
    const [admin, olga, mia] = [await user("Admin", "admin"), await user("Olga"), await user("Mia")];
    await stock(admin);
    const id = await found(admin, "Harbour Works", [[olga, "owner"], [mia, "member"]]);
    await admin.api("PATCH", "/products/3", { organisations: [id] });
    await admin.api("PUT", `/organisations/${id}/prices/3`, { price: "250" });

    await olga.open("/products-display/3");
    await olga.fill({ "Your question": "Does it come in red?" });
    await olga.page.getByLabel("Share it with my colleagues").check();
    await olga.press("Send question");
    await mia.open("/contact");
    await mia.follow("Does it come in red?");
    await mia.say("We need four.");
    await expect(mia.page.getByRole("main").getByRole("log")).toContainText(/Olga.*in red.*Mia.*four/);

    await admin.open("/inbox");
    await admin.follow(/Mia · Harbour Works/);
    await expect(admin.page.getByRole("heading", { level: 1, name: "Mia Harbour Works" })).toBeVisible();
    await expect(admin.page.getByRole("complementary", { name: "About this question" })).toContainText(/\$250\.00.*Harbour Works/);

    const question = mia.page.url();
    await mia.open("/products-display");
    await expect(mia.page.getByText("Harbour beacon")).toBeVisible();
    await olga.open(`/organisations/${id}`);
    await olga.press("Suspend Mia");
    await mia.catchUp();
    await expect(mia.page.getByText("Harbour beacon")).toHaveCount(0);
    expect((await mia.page.request.get(question)).status()).toBe(404);
  });

  test("an admin asks why someone can see a product, a page or an operation", async ({ user }) => {
    const [admin, ed, mia] = [await user("Admin", "admin"), await user("Ed", "editor"), await user("Mia")];
    await stock(admin);
    await admin.api("PATCH", "/products/3", { organisations: [await found(admin, "Harbour Works", [[mia, "member"]])] });
    const chat = await ed.chatWith(mia);
    await ed.send(chat, "Between us");
    const explain = async (email: string, page: string) => {
      await admin.fill({ "Their email address": email, "Product number": "3", Page: page });
      await admin.press("Explain");
      return admin.page.getByRole("region", { name: `The page ${page}` });
    };

    await admin.open("/admin/access");
    await admin.page.getByLabel("Operation").selectOption("list the audit log");
    await expect(await explain("mia@example.com", "/products-import")).toContainText(/Refused.*the role viewer lacks/);
    await expect(admin.page.getByRole("region", { name: "Product 3" })).toContainText(/Allowed.*active member of Harbour Works/);
    await expect(admin.page.getByRole("region", { name: "To list the audit log" })).toContainText("Refused");
    await expect(await explain("ed@example.com", "/products-import")).toContainText(/Allowed.*the role editor has “Import products”/);
    await expect(await explain("ed@example.com", chat)).toContainText("was not looked at");
    await explain("ed@example.com", `/api/v1${chat.replace("chat", "conversations")}/messages`);
    await expect(admin.page.getByText("Enter the path of a page")).toBeVisible();
    expect(await admin.page.content()).not.toContain("Between us");
  });
});
