import { TOTP } from "otpauth";
import { SignInProvider } from "../support/provider.ts";
import { PASSWORD, type Person, test as base, expect } from "./fixtures.ts";

const test = base.extend<{ provider: SignInProvider; signIn: (who: SignInProvider["next"]) => Promise<Person> }>({
  provider: async ({}, use) => {
    const provider = new SignInProvider();
    await provider.listen();
    await use(provider);
    provider.stop();
  },
  settings: async ({ provider }, use) => use(provider.settings),
  signIn: async ({ provider, site, visitor }, use) => {
    provider.register(site.url);
    await use(async (who) => {
      provider.next = who;
      const person = await visitor();
      await person.open("/chat");
      await person.follow("Sign in with Example");
      await person.press("Allow");
      await person.page.waitForURL(`${site.url}/**`);
      return person;
    });
  },
});

async function whoIs(person: Person): Promise<unknown> {
  return (await person.page.request.get("/api/v1/me")).json();
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(`JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("a newcomer gets an account, and the same one next time", async ({ signIn, site }) => {
      const first = await signIn({ email: "new@example.com", verified: true });
      await expect(first.page).toHaveURL("/chat");
      expect(await whoIs(first)).toMatchObject({ name: "From Provider", email: "new@example.com", role: "viewer" });
      expect(await whoIs(await signIn({ email: "new@example.com", verified: true }))).toEqual(await whoIs(first));
      await first.open("/account/security");
      await first.fill({ "New password": PASSWORD, "Repeat password": PASSWORD });
      await first.press("Change password");
      await expect(first.page.getByLabel("Current password")).toBeVisible();
      expect(site.server.output).not.toContain("client's secret");
    });
  });
}

test("an existing account is joined only when both sides have verified the address", async ({ signIn, user, visitor, mailbox }) => {
  const confirmed = await user("Confirmed", "editor");
  await (await visitor()).post("/signup", { name: "Unconfirmed", email: "unconfirmed@example.com", password: PASSWORD });
  for (const [who, refusal] of [
    [{ email: "confirmed@example.com", verified: false }, "Example has not verified"],
    [{ email: "unconfirmed@example.com", verified: true }, "has not confirmed it"],
    ["refuses", "Example did not sign you in."],
  ] as const) {
    const person = await signIn(who);
    await expect(person.page.getByRole("main")).toContainText(refusal);
    expect(await whoIs(person)).toMatchObject({ status: 401 });
  }
  expect(await whoIs(await signIn({ email: "Confirmed@example.com", verified: true }))).toMatchObject({ id: confirmed.id });
  await mailbox.take("confirmed@example.com", /provider was joined/);
});

test("the provider is no way around the second step", async ({ signIn, user }) => {
  const owner = await user("Owner");
  await owner.open("/account/security");
  await owner.press("Set up two-step login");
  const app = new TOTP({ secret: await owner.page.locator(".secret").innerText() });
  await owner.page.request.post("/account/security?/confirm", { form: { current_password: PASSWORD, code: app.generate() } });
  const person = await signIn({ email: "owner@example.com", verified: true });
  await expect(person.page).toHaveURL("/login/code?redirect=%2Fchat");
  expect(await whoIs(person)).toMatchObject({ status: 401 });
});

test("an answer counts only with the state and the nonce that this browser sent", async ({ signIn, visitor, provider }) => {
  await signIn({ email: "new@example.com", verified: true });
  for (const [parameter, refusal] of Object.entries({ state: "was not begun here", nonce: "did not work", code_challenge: "did not work" })) {
    const person = await visitor();
    const departure = await person.page.request.get("/login/provider", { maxRedirects: 0 });
    const url = new URL(departure.headers().location ?? "");
    url.searchParams.set(parameter, "A".repeat(43));
    await person.page.goto(url.href);
    await person.press("Allow");
    await expect(person.page.getByRole("main")).toContainText(refusal);
    expect(await whoIs(person)).toMatchObject({ status: 401 });
  }
  provider.stop();
  expect((await (await visitor()).page.goto("/login/provider"))?.status()).toBe(502);
});
