import { readFileSync } from "node:fs";
import { TOTP } from "otpauth";
import { PASSWORD, type Person, eitherWay, expect, test } from "./fixtures.ts";

const NEW = "another good password";

async function isSignedIn(person: Person): Promise<boolean> {
  return (await person.page.request.get("/api/v1/me")).ok();
}

eitherWay(() => {
  test("an address is confirmed, and then changed", async ({ visitor, mailbox, site }) => {
    const person = await visitor();
    await person.open("/signup");
    await person.fill({ Name: "Customer", Email: "first@example.com", Password: "password123", "Repeat password": "password123" });
    await person.press("Sign up");
    await expect(person.page.getByLabel("Password", { exact: true })).toHaveAccessibleDescription(/commonest/);
    await person.fill({ Password: PASSWORD, "Repeat password": PASSWORD });
    await person.press("Sign up");
    await person.follow("Your account");
    await expect(person.page.getByRole("main")).toContainText("Not confirmed");

    const link = await mailbox.takeLink("first@example.com", /Confirm/);
    for (const scanner of [person, await visitor()]) await scanner.page.request.get(link);
    await person.open(link);
    await person.press("Confirm");
    await expect(person.page.getByText("Confirmed", { exact: true })).toBeVisible();
    await person.open(link);
    await expect(person.page.getByRole("heading")).toHaveText("This link no longer works");

    await person.open("/account");
    await person.fill({ "New address": "second@example.com", "Current password": PASSWORD });
    await person.press("Change address");
    const otherDevice = await visitor();
    await otherDevice.open(await mailbox.takeLink("second@example.com", /Confirm/));
    await otherDevice.logIn("first@example.com");
    await otherDevice.press("Confirm");
    await expect(otherDevice.page.getByRole("main")).toContainText("second@example.com");
    await mailbox.take("first@example.com", /address was changed/);
    for (const secret of [PASSWORD, "mail secret", link]) expect(site.server.output).not.toContain(secret);
  });

  test("a password is reset, and then changed, and each ends the other sessions", async ({ user, visitor, mailbox, site }) => {
    const [elsewhere, owner] = [await user("Owner"), await visitor()];
    await owner.open("/login");
    await owner.follow("Forgot your password?");
    await owner.fill({ Email: "nobody@example.com" });
    await owner.press("Send me a link");
    await expect(owner.page.getByRole("main")).toContainText("If that address has an account");
    await owner.page.request.post("/forgot-password", { form: { email: "OWNER@example.com" }, headers: { host: "elsewhere.example" } });
    const link = await mailbox.takeLink("owner@example.com", /Reset/);
    expect([new URL(link).origin, mailbox.received]).toEqual([site.url, []]);

    await owner.open(link);
    await owner.fill({ "New password": NEW, "Repeat password": NEW });
    await owner.press("Change password");
    await owner.logIn("owner@example.com", NEW);
    await owner.follow("Your account");
    expect(await isSignedIn(elsewhere)).toBe(false);

    await elsewhere.post("/login", { email: "owner@example.com", password: NEW });
    await owner.follow("Security");
    await owner.fill({ "Current password": NEW, "New password": PASSWORD, "Repeat password": PASSWORD });
    await owner.press("Change password");
    await expect(owner.page.getByRole("status")).toContainText("other sessions have ended");
    expect([await isSignedIn(owner), await isSignedIn(elsewhere)]).toEqual([true, false]);
  });

  test("a name and a picture are changed, and others see them", async ({ user }) => {
    const [person, other] = [await user("Before"), await user("Other")];
    await person.open("/account");
    await person.fill({ Name: "After" });
    await person.press("Save name");
    await expect(person.page.getByRole("banner")).toContainText("After");
    for (const buffer of [Buffer.from("<svg></svg>"), await person.page.screenshot({ type: "jpeg" })]) {
      await person.page.getByLabel("New picture").setInputFiles({ name: "me.png", mimeType: "image/png", buffer });
      await person.press("Upload");
      await expect(person.page.getByText("Choose a JPEG").or(person.page.locator("img.avatar"))).toBeVisible();
    }
    await expect(person.page.locator("img.avatar")).toBeVisible();
    await other.open("/chat?q=after");
    await expect(other.page.locator("img.avatar")).toHaveJSProperty("naturalWidth", 192);
    await person.press("Remove picture");
    await expect(person.page.locator("img.avatar")).toBeHidden();
  });

  test("a session is seen and ended", async ({ user, visitor }) => {
    const owner = await user("Owner");
    const laptop = await visitor({ userAgent: "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" });
    await laptop.post("/login", { email: "owner@example.com", password: PASSWORD });
    await owner.open("/account/sessions");
    await owner.press("End Firefox on Linux");
    await expect(owner.page.locator(".rows li")).toHaveText([/This browser/]);
    expect(await isSignedIn(laptop)).toBe(false);
  });

  test("two-step login is turned on, asked for, recovered and turned off", async ({ user, visitor }) => {
    const owner = await user("Owner");
    const panel = owner.page.getByRole("region", { name: "Two-step login" });
    const prove = async (code: string, button: string): Promise<void> => {
      await panel.getByLabel("Current password").fill(PASSWORD);
      await owner.fill({ Code: code });
      await owner.press(button);
    };
    await owner.open("/account/security");
    await owner.press("Set up two-step login");
    await expect(panel.locator(".qr-code svg")).toBeVisible();
    const app = new TOTP({ secret: await panel.locator(".secret").innerText() });
    await prove(app.generate(), "Turn on");
    await expect(panel.locator(".recovery-codes li")).toHaveCount(10);
    const codes = panel.locator(".recovery-codes li");
    const revoked = await codes.first().innerText();
    await prove(revoked, "New recovery codes");
    await expect(codes.first()).not.toHaveText(revoked);
    const [first = "", second = ""] = await codes.allInnerTexts();
    await prove("12345", "New recovery codes");
    await expect(panel).not.toContainText(revoked);

    const phone = await visitor();
    const credentials = { email: "owner@example.com", password: PASSWORD };
    expect(await (await phone.page.request.post("/api/v1/login", { data: credentials })).json()).toMatchObject({ status: 401, code: "code_required" });
    await phone.open("/chat");
    await phone.logIn(credentials.email);
    await phone.fill({ Code: "12345" });
    await phone.press("Continue");
    await expect(phone.page.getByLabel("Code")).toHaveAccessibleDescription(/is wrong/);
    await phone.fill({ Code: app.generate({ timestamp: Date.now() + 30_000 }) });
    await phone.press("Continue");
    await expect(phone.page).toHaveURL("/chat");
    await (await visitor()).post("/login", { ...credentials, code: first });

    await owner.open("/account/security");
    await expect(panel).toContainText("Recovery codes left: 9.");
    await prove(second, "Turn off");
    await expect(panel.getByRole("button")).toHaveText(["Set up two-step login"]);
  });

  test("a token is shown once, works, and is revoked", async ({ user, visitor }) => {
    const [owner, program] = [await user("Owner"), await visitor()];
    await owner.open("/account/tokens");
    await owner.fill({ "What it is for": "Archive", "Current password": PASSWORD });
    await owner.press("Create token");
    await expect(owner.page.getByRole("main")).toContainText("Choose at least one scope.");
    await owner.page.getByLabel("Read conversations and find people").check();
    await owner.fill({ "Current password": PASSWORD });
    await owner.press("Create token");
    const headers = { authorization: `Bearer ${await owner.page.locator(".secret").innerText()}` };
    await expect(await program.page.request.get("/api/v1/conversations", { headers })).toBeOK();
    await owner.open("/account/tokens");
    expect(await owner.page.content()).not.toContain("showroom_");
    await owner.press("Revoke Archive");
    await expect(owner.page.getByRole("main")).toContainText("There are no tokens.");
    expect((await program.page.request.get("/api/v1/conversations", { headers })).status()).toBe(401);
  });

  test("someone takes their data and leaves, and the other side keeps the chat", async ({ user }) => {
    const [leaver, other] = [await user("Leaver"), await user("Other")];
    const chat = await leaver.chatWith(other);
    await leaver.open(chat);
    await leaver.say("Goodbye");
    await expect(leaver.page.getByRole("log").locator("time")).toBeVisible();
    await leaver.open("/account/data");
    const [download] = await Promise.all([leaver.page.waitForEvent("download"), leaver.follow("Download my data")]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject({ account: { name: "Leaver" }, messages: [{ body: "Goodbye" }] });

    await leaver.page.getByText("Delete my account").click();
    for (const password of ["a wrong password", PASSWORD]) {
      await leaver.fill({ "Current password": password });
      await leaver.press("Yes, delete it");
      await expect(leaver.page.getByText(password === PASSWORD ? "Your account is deleted." : "not your current password")).toBeVisible();
    }
    await other.open(chat);
    await expect(other.page.getByRole("heading", { level: 1 })).toHaveAccessibleName("Deleted user");
    await expect(other.page.getByRole("log")).toContainText("Goodbye");
  });
});
