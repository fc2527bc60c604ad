import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { watchRequests } from "../support/browser.ts";
import { speaker } from "../support/messages.ts";
import { PASSWORD, type Person, eitherWay, expect, test } from "./fixtures.ts";
import { furnish } from "./furnish.ts";

const PHONE = { viewport: { width: 360, height: 800 } };

test.describe.configure({ mode: "parallel" });

async function expectUsable({ page }: Person, name = page.url()): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]).analyze();
  expect.soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)), name).toEqual([]);
  await expectToFit(page, name);
}

async function expectToFit(page: Page, name: string): Promise<void> {
  expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(PHONE.viewport.width);
}

for (const [language, direction, typedPrice] of [["de", "ltr", "1.234,50 €"], ["ar", "rtl", "١٢٣٤٫٥٠"]] as const) {
  test.describe(`a site in ${language}`, () => {
    test.use({ settings: { SHOWROOM_LANGUAGE: language, SHOWROOM_CURRENCY: "EUR" } });
    const say = speaker(language);

    test("from the setup link to a conversation, on a phone", async ({ site, visitor, mailbox }) => {
      test.slow();
      const [admin, customer] = [await visitor(PHONE), await visitor(PHONE)];
      const account = (name: string, email: string) => ({
        [say("Name", {}, { context: "of a person" })]: name,
        [say("Email")]: email,
        [say("Password")]: PASSWORD,
        [say("Repeat password")]: PASSWORD,
      });
      const write = async (person: Person, body: string) => {
        await person.fill({ [say("Message")]: body });
        await person.press(say("Send"));
      };
      await admin.open(/admin at (\S+)/.exec(site.server.output)?.[1] ?? "");
      await customer.open("/");
      await expect(customer.page.locator("html")).toHaveAttribute("dir", direction);
      const pageLoads = [watchRequests(admin.page, "document"), watchRequests(customer.page, "document")];
      await expectUsable(admin);
      await admin.fill(account("Samira", "admin@example.com"));
      await admin.page.getByLabel(say("Add sample products")).check();
      await admin.press(say("Create admin"));

      await test.step("a price is typed and written as the language has it, and an unclear one is refused", async () => {
        const price = admin.page.getByLabel(say("Price"), { exact: true }).first();
        await admin.fill({ [say("Number")]: "AB-417", [say("Name")]: "Laterne" });
        await price.fill("1.800");
        await admin.press(say("Add product"));
        await expect(price).toHaveAttribute("aria-invalid", "true");
        await expect(price).not.toHaveAccessibleDescription(/could mean/);
        await expectUsable(admin);
        await price.fill(typedPrice);
        await admin.press(say("Add product"));
        await customer.follow(say("Products"));
        const written = await customer.page.evaluate((own) => new Intl.NumberFormat(`${own}-u-nu-latn`, { style: "currency", currency: "EUR" }).format(1234.5), language);
        expect(await customer.page.getByRole("listitem").filter({ hasText: "AB-417" }).locator(".price").textContent()).toBe(written);
        await expectUsable(customer);
      });

      await test.step("a visitor signs up and writes, and gets an email in the language", async () => {
        await customer.follow("Laterne");
        await expectUsable(customer);
        await customer.follow(say("Write privately"));
        await customer.follow(say("Create an account"));
        await customer.fill(account("Jonas", "customer@example.com"));
        await customer.press(say("Sign up"));
        await write(customer, "Wasserdicht?");
        await expect(customer.page.getByRole("log").locator("time")).toHaveCount(1);
        await mailbox.take("customer@example.com", new RegExp(say("Confirm your email address")));
      });

      await test.step("the admin replies", async () => {
        await admin.follow(new RegExp(`^${say("Chat")}`));
        await expectUsable(admin);
        await admin.follow(/Jonas/);
        await write(admin, "نعم، حتى 10 أمتار.");
        await expect(customer.page.getByRole("log")).toContainText("نعم، حتى 10 أمتار.");
        await expectUsable(customer);
      });
      expect(pageLoads).toEqual([[], []]);
      await customer.open(customer.page.url());
      expect([...admin.complaints, ...customer.complaints]).toEqual([]);
    });
  });

  test(`every page in ${language} hydrates quietly and fits a phone`, async ({ user, site, mailbox }) => {
    test.setTimeout(8 * 60_000);
    const admin = await user("Owner", "admin", PHONE);
    const paths = await furnish(admin, await user("W".repeat(100)), mailbox, site);
    await admin.page.request.post("/admin/languages", { form: { first: language, further: "en" } });
    for (const path of paths) {
      await admin.open(path);
      // axe takes most of the time, and from left to right it has seen these pages in English.
      await (direction === "rtl" ? expectUsable(admin, path) : expectToFit(admin.page, path));
    }
    expect(admin.complaints).toEqual([]);
  });
}

eitherWay(() => {
  test("an English shop adds German, and a guest shops and is answered in it", async ({ user, visitor, site, mailbox }) => {
    const [admin, guest, say] = [await user("Owner", "admin"), await visitor(), speaker("de")];
    await admin.post("/products", { number: "1", name: "Oak chair", price: "1250", category: "Furniture" });

    await test.step("the admin offers it, translates and rewords", async () => {
      await admin.open("/admin/languages");
      await admin.page.getByRole("checkbox", { name: "Deutsch" }).check();
      await admin.press("Save languages");
      await admin.follow("Translate your products and pages");
      await expect(admin.page.getByText("1 product lacks a translation.")).toBeVisible();
      await admin.follow("Oak chair");
      await admin.fill({ Name: "Stuhl aus Eiche" });
      await admin.press("Save translation");
      await admin.open("/products-translations");
      await expect(admin.page.getByText("Every product is translated.")).toBeVisible();
      await admin.follow("Categories, attributes and pages");
      await admin.fill({ "Translation of “Furniture”": "Möbel" });
      await admin.press("Save");
      await expect(admin.page.getByText("All of these texts are translated.")).toBeVisible();
      await admin.open("/admin/languages/wording?language=de");
      await admin.page.getByRole("searchbox", { name: "Words of a text" }).fill("send question");
      await admin.page.keyboard.press("Enter");
      await admin.fill({ "Your wording": "Ab damit" });
      await admin.press("Save");
      await expect(admin.page.getByText("Reworded", { exact: true })).toBeVisible();
    });

    await test.step("the language stays in the address through a search, a link and a question", async () => {
      await guest.open("/products-display");
      await guest.follow("Deutsch");
      await expect(guest.page).toHaveURL("/products-display?lang=de");
      await guest.open(guest.page.url());
      await guest.page.getByRole("banner").locator("[name=q]").fill("Stühle");
      await guest.page.keyboard.press("Enter");
      await expect(guest.page).toHaveURL(/inventory_search.*lang=de/);
      await guest.follow("Stuhl aus Eiche");
      await expect(guest.page.getByRole("navigation", { name: say("Breadcrumbs") })).toContainText("Möbel");
      await expect(guest.page.getByRole("main")).toContainText("1.250,00 $");
      await guest.fill({ [say("Your question")]: "Stapelbar?", [say("Your email (optional)")]: "gast@example.com" });
      await guest.press("Ab damit");
      await expect(guest.page.getByRole("log")).toContainText("Stapelbar?");
      await expect(guest.page).toHaveURL(/lang=de/);
      expect(guest.complaints).toEqual([]);
      await guest.page.close();
    });

    await test.step("the answer's email is in German, and so is the page that it leads to", async () => {
      const { items } = await admin.api<{ items: { id: string }[] }>("GET", "/inbox");
      await admin.send(`/chat/${items[0]?.id}`, "Ja.");
      await site.sql`update questions set unmailed_since = now() - interval '1 hour'`;
      const { subject, text } = await mailbox.take("gast@example.com", /./);
      expect(subject).toBe(say("Your question about {product}", { product: "Stuhl aus Eiche" }));
      const elsewhere = await visitor();
      await elsewhere.open(/http\S+token=\S+/.exec(text)?.[0] ?? "");
      await expect(elsewhere.page.locator("html")).toHaveAttribute("lang", "de");
    });

    await test.step("someone who is signed in keeps their choice", async () => {
      await admin.open("/about");
      await admin.press("Deutsch");
      await expect(admin.page.locator("html")).toHaveAttribute("lang", "de");
      await admin.open("/products-maintenance/1");
      await expect(admin.page.getByLabel(say("Price"), { exact: true })).toHaveValue("1250,00");
    });
  });
});

test("logging in as someone with another language turns the page into it", async ({ user, visitor }) => {
  const [known, stranger] = [await user("Ada"), await visitor()];
  await known.page.request.post("/account/language", { form: { language: "fr" } });
  await stranger.open("/login");
  await stranger.logIn("ada@example.com");
  await expect(stranger.page.getByRole("button", { name: speaker("fr")("Log out") })).toBeVisible();
});

test("the browser fetches the messages of its page's part, in its language, once", async ({ user, visitor }) => {
  await user("Owner", "admin");
  const [guest, say] = [await visitor(), speaker("ja")];
  const fetched = watchRequests(guest.page, "fetch", "other");
  const messages = () => fetched.filter((path) => path.startsWith("/messages/"));
  await guest.open("/");
  expect(messages()).toEqual([]);
  await guest.open("/?lang=ja");
  await guest.follow(say("Products"));
  expect(messages()).toEqual(["/messages/ja/shop"]);
  await guest.follow(say("Log in"));
  await expect(guest.page.getByLabel(say("Password"))).toBeVisible();
  expect(messages()).toEqual(["/messages/ja/shop", "/messages/ja/account"]);
});

test("each part of the messages that a page preloads is used, and not fetched a second time", async ({ user }) => {
  const admin = await user("Owner", "admin");
  const fetched = watchRequests(admin.page, "fetch", "other");
  await admin.open("/admin/languages?lang=ar");
  const preloads = await admin.page.locator("link[rel=preload][href^='/messages/']").evaluateAll((links) => links.map((link) => new URL((link as HTMLLinkElement).href).pathname));
  expect(preloads).toContain("/messages/ar/staff");
  expect(fetched.filter((path) => path.startsWith("/messages/")).sort()).toEqual(preloads.sort());
  await expect(admin.page.getByRole("button", { name: speaker("ar")("Log out") })).toBeVisible();
});
