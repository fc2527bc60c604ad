import { submit, turnOnTwoStep } from "../release/inhabit.ts";
import { QuirkyProvider, type Quirks } from "../support/quirky-provider.ts";
import { PASSWORD, type Person, test as base, eitherWay, expect } from "./fixtures.ts";

const test = base.extend<{ provider: QuirkyProvider; signIn: (quirks: Quirks) => Promise<Person> }>({
  provider: async ({ authority }, use) => {
    const provider = new QuirkyProvider(authority);
    await provider.listen();
    await use(provider);
    provider.stop();
  },
  settings: async ({ provider, authority }, use) =>
    use({
      SHOWROOM_CA_FILE: authority.rootFile,
      SHOWROOM_OIDC_ISSUER: provider.issuer,
      SHOWROOM_OIDC_CLIENT_ID: "showroom",
      SHOWROOM_OIDC_NAME: "Example",
      SHOWROOM_OIDC_AUDIENCES: "our-project",
    }),
  signIn: async ({ provider, visitor }, use) =>
    use(async (quirks) => {
      provider.next = quirks;
      const person = await visitor({ ignoreHTTPSErrors: true });
      await person.page.goto("/login/provider?redirect=/chat");
      return person;
    }),
});

async function idOf(person: Person): Promise<string | undefined> {
  return ((await (await person.page.request.get("/api/v1/me")).json()) as { id?: string }).id;
}

test("each provider's way of vouching for an address joins its account", async ({ signIn, user }) => {
  const providers: Record<string, (email: string) => Quirks> = {
    okta: (email) => ({ token: { email }, userinfo: { email_verified: true } }),
    auth0: (email) => ({ token: { email, email_verified: true, updated_at: "2030-01-02T03:04:05.678Z" } }),
    entra: (email) => ({ token: { email, xms_edov: true } }),
    trusted: (email) => ({ token: { email, email_verified: true, aud: ["our-project", "showroom"] } }),
    zitadel: (email) => ({ token: { aud: ["showroom", "another-app", "its-project"], azp: "showroom" }, userinfo: { email, email_verified: true, aud: undefined } }),
  };
  for (const [name, quirks] of Object.entries(providers)) {
    const [owner, { token, userinfo }] = [await user(name), quirks(`${name}@example.com`)];
    expect(await idOf(await signIn({ token: { ...token, sub: name }, userinfo })), name).toBe(owner.id);
  }
});

test("the log says why a sign-in failed", async ({ signIn, site, visitor }) => {
  const claims = { sub: "1", email: "new@example.com", email_verified: true };
  for (const [wrong, cause] of [
    [{ aud: ["showroom", "a-stranger"] }, /a-stranger.*SHOWROOM_OIDC_AUDIENCES/],
    [{ azp: "another-client" }, /another-client \(azp\)/],
    [{ updated_at: [] }, /Failed to parse server response: .*updated_at/],
  ] as const) {
    expect(await idOf(await signIn({ token: { ...claims, ...wrong } }))).toBeUndefined();
    await expect.poll(() => site.server.output).toMatch(cause);
  }
  await (await visitor()).page.goto("/login/callback?error=access_denied&error_description=Not+assigned%0Ato+this+app");
  await expect.poll(() => site.server.output).toContain("access_denied: Not assigned\\nto this app");
});

test("a newcomer whom the provider does not vouch for confirms by email, and a stranger keeps no way in", async ({ signIn, mailbox, visitor }) => {
  const unverified = (sub: string): Quirks => ({ token: { sub, email: `${sub}@example.com`, email_verified: false } });
  const newcomer = await signIn(unverified("new"));
  await newcomer.open(await mailbox.takeLink("new@example.com", /Confirm/));
  await newcomer.page.getByRole("main").getByRole("button").click();
  await expect(newcomer.page).toHaveURL("/account");
  expect(await idOf(await signIn(unverified("new")))).toBe(await idOf(newcomer));

  expect(await idOf(await signIn(unverified("victim")))).toBeDefined();
  const { request } = (await visitor()).page;
  await request.post("/forgot-password", { form: { email: "victim@example.com" } });
  await request.post(await mailbox.takeLink("victim@example.com", /Reset/), { form: { password: PASSWORD, password_repeat: PASSWORD } });
  expect(await idOf(await signIn(unverified("victim")))).toBeUndefined();
});

eitherWay(() => {
  test("an account that exists is joined by its password, where the provider's word is not enough", async ({ signIn, user, mailbox }) => {
    const [owner, quirks] = [await user("Owner", "admin"), { token: { sub: "1", email: "owner@example.com", email_verified: false } }];
    const person = await signIn(quirks);
    await person.fill({ Password: "a wrong guess" });
    await person.press("Join and log in");
    await expect(person.page.getByRole("main")).toContainText("password is wrong");
    expect(await idOf(await signIn(quirks))).toBeUndefined();
    await person.fill({ Password: PASSWORD });
    await person.press("Join and log in");
    await expect(person.page).toHaveURL("/chat");
    await mailbox.take("owner@example.com", /provider was joined/);
    expect(await idOf(await signIn(quirks))).toBe(owner.id);
  });
});

test("what a password joined ends with that password, and waits for the second step", async ({ signIn, user }) => {
  const [owner, quirks] = [await user("Owner"), { token: { sub: "thief", email: "owner@example.com", email_verified: false } }];
  const join = async () => (await signIn(quirks)).page.request.post("/login/join", { form: { password: PASSWORD } });
  await join();
  expect(await idOf(await signIn(quirks))).toBe(owner.id);
  await submit(owner, "/account/security?/change_password", { current_password: PASSWORD, password: PASSWORD, password_repeat: PASSWORD });
  await expect((await signIn(quirks)).page).toHaveURL(/login\/join/);

  await turnOnTwoStep(owner);
  expect((await join()).url()).toContain("/login/code");
  await expect((await signIn(quirks)).page).toHaveURL(/login\/join/);
});
