import { randomUUID } from "node:crypto";
import { devices } from "@playwright/test";
import { watchRequests } from "../support/browser.ts";
import { PASSWORD, PIXEL, type Person, eitherWay, expect, test } from "./fixtures.ts";

const { viewport, hasTouch, isMobile } = devices["Pixel 7"];
const PHONE = { viewport, hasTouch, isMobile };

test.use({ settings: { SHOWROOM_UNREAD_EMAIL_DELAY: "1s", SHOWROOM_REPLY_ADDRESS: "ask@example.com" } });

async function ask(customer: Person, body: string, extras: object = {}): Promise<string> {
  return (await customer.post("/questions", { client_id: randomUUID(), body, ...extras })).id;
}

const said = ({ page }: Person) => page.getByRole("log").locator(".message .bubble > p");
const entries = ({ page }: Person) => page.locator(".inbox-entry");

eitherWay(() => {
  test("a guest asks from a phone, is handed on with a note, and the answer goes by email and back", async ({ site, mailbox, user, visitor, javaScriptEnabled }) => {
    test.slow();
    const [admin, sam, kim, guest] = [await user("Owner", "admin"), await user("Sam", "support"), await user("Kim Lee", "support"), await visitor(PHONE)];
    await admin.post("/products", { number: "1", name: "Brass lantern", price: "49.50", stock: 3, contact: sam.id });
    await sam.open("/inbox?view=mine");

    await test.step("the guest asks, with no account", async () => {
      await guest.open("/products-display/1");
      expect(await guest.page.context().cookies()).toEqual([]);
      await guest.fill({ "Your question": "Is it waterproof?", "Your name (optional)": "Ada Byron", "Your email (optional)": "ada@" });
      await guest.press("Send question");
      await expect(guest.page.getByLabel("Your email (optional)")).toHaveAccessibleDescription(/Enter an address like/);
      await guest.fill({ "Your email (optional)": "ada@example.com" });
      await guest.press("Send question");
      await expect(said(guest)).toHaveText(["Is it waterproof?"]);
      await expect(guest.page).toHaveURL(javaScriptEnabled ? "/products-display/1" : /\/questions\/./);
      await guest.page.goto("about:blank");
    });

    await test.step("the product's contact hands it on, with a note", async () => {
      await sam.catchUp();
      await expect(sam.page.getByRole("link", { name: "Mine 1" })).toBeVisible();
      await sam.follow(/Ada Byron.*Is it waterproof/);
      await expect(sam.page.getByRole("region", { name: "Product" })).toContainText(/\$49\.50.*3 in stock/);
      await sam.page.getByText("Note", { exact: true }).click();
      await sam.fill({ "Private note": "@Kim you tested it, and it leaked once" });
      await sam.press("Add note");
      await sam.page.getByLabel("Assignee").selectOption("Kim Lee");
      await sam.press("Hand on");
      await expect(sam.page.getByRole("link", { name: "Mine 0" })).toBeVisible();
    });

    await test.step("the colleague follows the email, and answers", async () => {
      await kim.open(/http\S+/.exec((await mailbox.take("kimlee@example.com", /mentions you/)).text)?.[0] ?? "");
      await expect(kim.page.getByRole("log")).toContainText(/Note by Sam.*leaked once/);
      await kim.say("Down to ten metres.");
      await expect(kim.page.getByText("Waiting · Kim Lee")).toBeVisible();
    });

    const email = await mailbox.take("ada@example.com", /^Your question about Brass lantern$/);
    expect(email.text).toMatch(/Kim Lee answered:\s+Down to ten metres\.[^]*products-display\/1/);
    expect(email.text).not.toMatch(/waterproof|Ada|leaked/);

    await test.step("the guest replies by email, and it appears live", async () => {
      const reply = [
        `From: ada@elsewhere.example\nTo: ${email.headers["reply-to"]}\nSubject: Re: ${email.subject}\nMessage-ID: <reply@elsewhere.example>\n`,
        `Then I will take two.\n\nOn Mon, 7 Jan 2030 at 10:00, Showroom <ask@example.com> wrote:\n> Down to ten metres.\n`,
      ].join("\n");
      for (const outcome of [/joined/, /received before/]) expect(site.command(["mail", "receive"], reply)).toMatch(outcome);
      await kim.catchUp();
      await expect(said(kim)).toHaveText(["Is it waterproof?", "Down to ten metres.", "Then I will take two."]);
      await expect(kim.page.getByText("Open · Kim Lee")).toBeVisible();
      await kim.page.getByText("Quoted text and signature").click();
      await expect(kim.page.getByText("> Down to ten metres.")).toBeVisible();
    });

    await test.step("the next answer is in the same thread, and its link opens the question on another device", async () => {
      await kim.say("They ship on Monday.");
      const next = await mailbox.take("ada@example.com", /^Re: Your question about Brass lantern$/);
      expect(next.text).not.toContain("ten metres");
      expect(next.headers["in-reply-to"]).toBe("<reply@elsewhere.example>");
      expect(next.headers.references).toContain(email.headers["message-id"]);
      const laptop = await visitor();
      await laptop.open(/http\S+token=\S+/.exec(next.text)?.[0] ?? "");
      await expect(said(laptop)).toHaveCount(4);
      await expect(laptop.page).toHaveURL(/\/questions\/[\w-]+$/);
      await expect(laptop.page.getByRole("main")).not.toContainText("leaked");
      await laptop.say("Thank you.");
      await kim.catchUp();
      await expect(said(kim).last()).toHaveText("Thank you.");
      if (javaScriptEnabled) expect(laptop.complaints).toEqual([]);
    });

    await test.step("the answer becomes public, without the customer", async () => {
      await kim.page.locator("#message-2").getByLabel("More").click();
      await kim.follow("Publish on the product's page");
      await expect(kim.page.getByLabel("Public question")).toHaveValue("Is it waterproof?");
      await kim.fill({ "Public answer": "Yes, down to ten metres." });
      await kim.press("Publish");
      const stranger = await visitor();
      await stranger.open("/products-display/1");
      await expect(stranger.page.getByRole("region", { name: "Questions and answers" })).toHaveText(/Is it waterproof\?Yes, down to ten metres\.$/);
      await kim.follow("Report");
      await expect(kim.page.getByRole("listitem").filter({ hasText: "1 published" })).toContainText("Brass lantern");
    });
    if (javaScriptEnabled) expect([...sam.complaints, ...kim.complaints]).toEqual([]);
  });

  test("saved replies, a product's card, a file, labels and search", async ({ user, visitor }) => {
    const [admin, guest] = [await user("Owner", "admin"), await visitor()];
    await admin.post("/products", { number: "7", name: "Storm lamp" });
    const id = await ask(guest, "What else is there?");
    await ask(guest, "And delivery?");
    await admin.open("/inbox/replies");
    await admin.fill({ Title: "Suggest", Text: "Have a look at this one." });
    await admin.press("Add reply");
    await admin.follow(/What else is there/);
    await expect(admin.page.getByRole("region", { name: "Customer" })).toContainText("And delivery?");

    await admin.page.getByText("Saved reply", { exact: true }).click();
    await admin.follow("Suggest");
    await admin.page.locator("summary", { hasText: "Product" }).click();
    await admin.fill({ "Find a product": "storm" });
    await admin.press("Find");
    await expect(admin.page.getByLabel("Storm lamp (No. 7)")).toBeChecked();
    await admin.page.getByLabel("Attach a file").setInputFiles({ name: "lamp.gif", mimeType: "image/gif", buffer: PIXEL });
    await admin.press("Send");
    await guest.open(`/questions/${id}`);
    await expect(guest.page.locator(".message").last()).toContainText(/Storm lamp.*lamp\.gif.*Have a look at this one/);
    await expect(guest.page.getByRole("img", { name: "lamp.gif" })).toHaveJSProperty("naturalWidth", 1);

    await admin.fill({ Labels: "Lamps, big order" });
    await admin.press("Save labels");
    await admin.page.getByRole("link", { name: "big order", exact: true }).click();
    await expect(entries(admin)).toHaveText([/Have a look/]);
    await admin.page.getByRole("searchbox", { name: "Search questions" }).fill("deliv");
    await admin.press("Search");
    await expect(entries(admin)).toHaveText([/And delivery/]);

    await guest.page.getByText("Delete this question").click();
    await guest.press("Yes, delete it");
    await expect(guest.page.getByRole("listitem")).toHaveText([/And delivery/]);
  });

  test("a listed word holds a room's message, and members see who has read it", async ({ user }) => {
    const [sam, ada, bo] = [await user("Sam", "support"), await user("Ada"), await user("Bo")];
    await sam.open("/admin/held");
    await sam.fill({ "Words or phrases, one on each line": "scam\nrip off" });
    await sam.press("Save words");
    const { id } = await ada.post("/rooms", { name: "Lobby" });
    await ada.api("PUT", `/rooms/${id}/members/${bo.id}`, {});
    await ada.open(`/chat/${id}`);
    await ada.say("It is no scam.");
    await expect(said(ada)).toHaveText(["Waiting for a moderator."]);
    await bo.open(`/chat/${id}`);
    await sam.open("/admin/held");
    await sam.press("Let it through");
    await bo.catchUp();
    await expect(said(bo)).toHaveText(["It is no scam."]);
    await expect.poll(async () => (await bo.api<{ unread: number }>("GET", `/conversations/${id}`)).unread).toBe(0);
    await ada.page.getByLabel("More").click();
    await ada.follow("Read by");
    await expect(ada.page.getByText("Read by Bo.")).toBeVisible();
  });
});

test("the panel follows the visitor, loads only when it is opened, and survives signing up", async ({ user, visitor }) => {
  const [admin, guest] = [await user("Owner", "admin"), await visitor()];
  const panel = guest.page.getByRole("complementary", { name: "Your question" });
  await admin.open("/admin/settings");
  await admin.fill({ "Opening hours": "Monday to Friday" });
  await admin.press("Save questions");
  await admin.page.goto("about:blank");
  await guest.open("/contact");
  await guest.fill({ "Your question": "Do you deliver?" });
  await guest.press("Send question");
  await guest.follow("About");
  await expect(said(guest)).toHaveText(["Do you deliver?"]);

  const sockets: string[] = [];
  guest.page.on("websocket", (socket) => sockets.push(socket.url()));
  const requests = watchRequests(guest.page, "fetch");
  await guest.open("/about");
  await expect(panel.getByRole("button")).toHaveText("Your question");
  expect([...requests, ...sockets]).toEqual([]);
  await expect.poll(async () => (await guest.page.request.get("/contact")).text()).toContain("Nobody is here");
  await guest.press("Your question");
  await expect(panel).toContainText("Nobody is here just now. Opening hours: Monday to Friday.");

  await admin.open("/inbox");
  await admin.follow(/Do you deliver/);
  await admin.page.getByLabel("Message", { exact: true }).pressSequentially("Yes");
  await expect(panel).toContainText("Owner is typing…");
  await guest.press("Close");
  await admin.press("Send");
  await guest.press("New answer");
  await expect(panel).toContainText("Someone is here");
  await expect(admin.page.locator("#message-2")).toContainText("Read");
  for (const count of [3, 4]) {
    await guest.say("Good");
    await expect(said(guest)).toHaveCount(count);
  }
  await expect(guest.page).toHaveURL("/about");

  await guest.press("Close");
  await guest.follow("Sign up");
  await guest.fill({ Name: "Ada", Email: "ada@example.com", Password: PASSWORD, "Repeat password": PASSWORD });
  await guest.press("Sign up");
  await expect(admin.page.getByRole("heading", { level: 1 })).toHaveText("Ada");
  await guest.follow("Chat");
  await guest.follow(/Showroom.*Good/);
  await expect(said(guest)).toHaveText(["Do you deliver?", "Yes", "Good", "Good"]);
  await guest.press("Log out");
  await guest.open("/about");
  await expect(panel).toHaveCount(0);
  expect(admin.complaints).toEqual([]);
});

test("the inbox follows frames without loading its list, and works by keyboard", async ({ user, visitor }) => {
  const [sam, kim, guest] = [await user("Sam", "support"), await user("Kim", "support"), await visitor()];
  await sam.post("/saved-replies", { title: "Thanks", body: "Thank you for asking." });
  const first = await ask(guest, "First");
  await sam.open("/inbox?view=unassigned");
  await expect(async () => {
    const requests = watchRequests(sam.page, "fetch");
    await sam.page.waitForTimeout(1500);
    expect(requests).toEqual([]);
  }).toPass();

  const loaded: string[] = [];
  await sam.page.route(/_kit\/|api\//, async (route) => {
    const response = await route.fetch();
    loaded.push(await response.text());
    await route.fulfill({ response });
  });
  await ask(guest, "Second");
  await expect(entries(sam)).toHaveText([/Second/, /First/]);
  await kim.api("PATCH", `/inbox/${first}`, { assignee: kim.id });
  await ask(guest, "Third");
  await expect(entries(sam)).toHaveText([/Third/, /Second/]);
  await expect(sam.page.getByRole("link", { name: /^(Unassigned 2|All open 3)$/ })).toHaveCount(2);
  await sam.page.unrouteAll({ behavior: "wait" });
  expect(loaded.join()).toContain("unassigned");
  expect(loaded.join()).not.toMatch(/Second|Third/);

  const press = async (...keys: string[]) => {
    for (const key of keys) {
      await sam.page.keyboard.press(key);
      await sam.settled();
    }
  };
  await press("j");
  await expect(said(sam)).toHaveText(["Third"]);
  await press("j");
  await expect(said(sam)).toHaveText(["Second"]);
  await kim.open(new URL(sam.page.url()).pathname);
  await press("r", "H", "i");
  await expect(kim.page.getByText("Sam is typing…")).toBeVisible();
  await press("Escape", "k");
  await expect(said(sam)).toHaveText(["Third"]);
  await press("j");
  await expect(sam.page.getByLabel("Message", { exact: true })).toHaveValue("Hi");
  await press("s", "t", "h", "Enter", "Enter");
  await expect(said(sam)).toHaveText(["Second", "Hi\nThank you for asking."]);
  await press("Escape", "n", "O", "K", "Control+Enter");
  await expect(kim.page.locator(".note")).toContainText("OK");
  await press("Escape", "e");
  await expect(kim.page.getByText("Closed · Sam")).toBeVisible();
  await expect(entries(sam)).toHaveText([/Third/]);
  expect([...sam.complaints, ...kim.complaints]).toEqual([]);
});

test("someone who loses the permission is shut out at once, and a company can do without the box", async ({ user, visitor }) => {
  const [admin, sam, guest] = [await user("Owner", "admin"), await user("Sam", "support"), await visitor()];
  const id = await ask(guest, "A secret");
  await sam.open(`/inbox/${id}`);
  await sam.press("Take over");
  await admin.open("/inbox?view=unassigned");
  await expect(entries(admin)).toHaveCount(0);
  await admin.page.request.post(`/admin/people/${sam.id}?/assign_role`, { form: { role: "viewer" } });
  await expect(entries(admin)).toHaveText([/A secret/]);
  await expect(sam.page.getByRole("main")).not.toContainText("A secret");

  await admin.post("/products", { number: "1", name: "Lamp" });
  await admin.open("/admin/settings");
  await admin.page.getByLabel("Show the question box").uncheck();
  await admin.press("Save questions");
  await guest.open("/products-display/1");
  await expect(guest.page.locator("body")).not.toContainText(/Ask about|Contact/);
  expect((await guest.page.request.post("/api/v1/questions", { data: { client_id: randomUUID(), body: "Hello" } })).status()).toBe(409);
});

test("the panel's code is fetched only when it is opened", { tag: "@tuned-only" }, async ({ visitor }) => {
  const [guest, files] = [await visitor(), [] as string[]];
  await guest.open(`/questions/${await ask(guest, "Hello")}`);
  await expect.poll(() => guest.page.evaluate(() => localStorage.getItem("question"))).toBeTruthy();
  guest.page.on("request", (request) => files.push(request.url()));
  await guest.open("/about");
  await expect(guest.page.getByRole("button", { name: "Your question" })).toBeVisible();
  expect(files.join()).not.toContain("question_panel");
  await guest.press("Your question");
  await expect(said(guest)).toHaveText(["Hello"]);
  expect(files.join()).toContain("question_panel");
});
