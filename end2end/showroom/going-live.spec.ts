import { once } from "node:events";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { connect } from "node:tls";
import { Mailbox } from "../support/mailbox.ts";
import { Pebble } from "../support/pebble.ts";
import { freePort } from "../support/process.ts";
import { Installation, PASSWORD, PIXEL, Person, test as base, expect } from "./fixtures.ts";

const YEAR = 365 * 24 * 60 * 60;

/** `shop` has the package's settings, and a domain. It has not been started. */
const test = base.extend<{ life: number; pebble: Pebble; shop: Installation }>({
  life: [YEAR, { option: true }],
  pebble: async ({ authority, life }, use) => {
    const pebble = new Pebble(authority);
    await pebble.start(life);
    await use(pebble);
    await pebble.stop();
  },
  shop: async ({ pebble, authority }, use) => {
    const shop = new Installation();
    const packaged = readFileSync(new URL("../../packaging/showroom.env", import.meta.url), "utf8");
    writeFileSync(join(shop.folder, ".env"), packaged.replaceAll("/var/lib/showroom", join(shop.folder, "data")));
    writeFileSync(join(shop.folder, "roots.pem"), authority.root + pebble.root);
    Object.assign(shop.settings, {
      SHOWROOM_DOMAIN: "localhost, www.localhost",
      SHOWROOM_ACME_DIRECTORY: pebble.directory,
      SHOWROOM_CA_FILE: "roots.pem",
      SHOWROOM_HTTPS_ADDR: `127.0.0.1:${await freePort()}`,
      SHOWROOM_HTTP_ADDR: `127.0.0.1:${pebble.challengePort}`,
    });
    await use(shop);
    await shop.remove();
  },
});

/** The serial number of the certificate that is served at `address`, once that is one which verifies. */
async function served(address: string | undefined, { root }: Pebble): Promise<string> {
  let serial = "";
  await expect(async () => {
    const socket = connect({ host: "127.0.0.1", port: Number(address?.split(":")[1]), servername: "localhost", ca: root });
    await once(socket, "secureConnect");
    serial = socket.getPeerCertificate().serialNumber;
    socket.destroy();
  }).toPass({ timeout: 40_000 });
  return serial;
}

async function makeRenewalDue(shop: Installation): Promise<void> {
  await shop.sql`update certificates set due_at = now(), chain = chain`;
}

test("from nothing to a shop on HTTPS, with mail over STARTTLS and a backup that restores whole", async ({ shop, pebble, authority, browser, request }) => {
  test.slow();
  const mailbox = new Mailbox(authority.identity);
  await mailbox.start();
  Object.assign(shop.settings, { SHOWROOM_SMTP_URL: `${mailbox.url}?tls=required`, SHOWROOM_BACKUP_EVERY: "2s" });
  await shop.start();
  const first = await served(shop.settings.SHOWROOM_HTTPS_ADDR, pebble);
  const arrive = async () => new Person(await (await browser.newContext({ baseURL: shop.url, ignoreHTTPSErrors: true })).newPage(), true);

  const admin = await arrive();
  await admin.open(/first admin at (\S+)/.exec(shop.server.output)?.[1] ?? "");
  expect(await admin.page.evaluate(() => (performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming).nextHopProtocol)).toBe("h2");
  await admin.fill({ Name: "Owner", Email: "owner@example.com", Password: PASSWORD, "Repeat password": PASSWORD });
  await admin.page.getByLabel("Add sample products").check();
  await admin.press("Create admin");
  // The first backup follows the first user.
  await expect.poll(() => shop.server.output).toContain("took a backup");
  await admin.follow("Admin");
  const checklist = admin.page.getByRole("region", { name: "Get ready to open" });
  await expect(checklist).toContainText("3 of 6 are done.");
  await admin.press("Send me a test email");
  expect(await mailbox.take("owner@example.com", /test email/)).toMatchObject({ isEncrypted: true });

  await checklist.getByRole("link", { name: "Name and logo" }).click();
  await admin.fill({ "Company name": "Lamps & Co" });
  await admin.press("Save company");
  await admin.page.getByLabel("New logo").setInputFiles({ name: "logo.gif", mimeType: "image/gif", buffer: PIXEL });
  await admin.press("Upload");
  await admin.post("/products", { number: "1", name: "Brass lantern" });
  await admin.page.request.post("/admin/people?/invite", { form: { email: "hire@example.com", role: "support" } });
  await admin.follow("Overview");
  await expect(admin.page.getByRole("region", { name: "Health" })).toContainText("will be renewed");
  await expect(checklist).toHaveCount(0);
  expect((await shop.doctor()).match(/^\w+/gm)?.slice(1, 5)).toEqual(["ok", "hint", "ok", "ok"]);

  const colleague = await arrive();
  await colleague.open(await mailbox.takeLink("hire@example.com", /invited/));
  await colleague.fill({ Name: "Colleague", Password: PASSWORD, "Repeat password": PASSWORD });
  await colleague.page.getByRole("main").getByRole("button").click();
  await expect(colleague.page.getByRole("button", { name: "Log out" })).toBeVisible();
  colleague.id = (await colleague.api("GET", "/me")).id;
  const chat = await admin.chatWith(colleague);
  await Promise.all([admin.open(chat), colleague.open(chat)]);
  await admin.say("We are open.");
  await expect(colleague.page.locator(".bubble p")).toHaveText(["We are open."]);
  expect([...admin.complaints, ...colleague.complaints]).toEqual([]);

  for (const [url, host] of [[`http://${shop.settings.SHOWROOM_HTTP_ADDR}`, "elsewhere.example"], [shop.url, "www.localhost"]]) {
    const answer = await request.get(`${url}/about?a=1`, { headers: { host: host ?? "" }, maxRedirects: 0, ignoreHTTPSErrors: true });
    expect([answer.status(), answer.headers().location]).toEqual([301, `${shop.url}/about?a=1`]);
  }

  const [folder, copy] = [join(shop.folder, "data/backups"), new Installation()];
  const newest = () => readdirSync(folder).filter((name) => name.endsWith(".backup")).sort().at(-1) ?? "";
  // One that was under way may be from before the message.
  for (let count = 0; count < 2; count++) await expect.poll(newest).not.toBe(newest());
  await Promise.all(browser.contexts().map((context) => context.close()));
  const contents = ({ sql }: Installation) => Promise.all(["users", "products", "messages", "logo", "certificates", "audit_log"].map(async (table) => [...(await sql`select t::text from ${sql(table)} t order by 1`)]));
  const before = await contents(shop);
  await shop.server.stop();
  expect(copy.command(["restore", "--check", join(folder, newest())])).toContain("is whole");
  copy.command(["restore", join(folder, newest())]);
  Object.assign(copy.settings, shop.settings, { SHOWROOM_CA_FILE: join(shop.folder, "roots.pem") });
  await copy.start();
  expect(await contents(copy)).toEqual(before);
  expect([await served(copy.settings.SHOWROOM_HTTPS_ADDR, pebble), pebble.ordersTaken]).toEqual([first, 1]);
  await Promise.all([copy.remove(), mailbox.stop()]);
});

test.describe("with certificates that last half a minute", () => {
  test.use({ life: 30 });

  test("one of two nodes renews in time, and both serve the new one", async ({ shop, pebble }) => {
    await shop.start();
    const [own, other] = [shop.settings.SHOWROOM_HTTPS_ADDR, `127.0.0.1:${await freePort()}`];
    const first = await served(own, pebble);
    const node = await shop.startNode("127.0.0.1:0", ["--https-addr", other, "--http-addr", "127.0.0.1:0"]);
    expect(await served(other, pebble)).toBe(first);
    await expect.poll(() => served(own, pebble), { timeout: 40_000 }).not.toBe(first);
    await expect.poll(() => served(other, pebble)).toBe(await served(own, pebble));
    expect(pebble.ordersTaken).toBe(2);
    await node.stop();
  });
});

test("a renewal that fails names its cause, backs off, tells the admins, and leaves the old one serving", async ({ shop, pebble, mailbox }) => {
  shop.settings.SHOWROOM_SMTP_URL = mailbox.url;
  shop.command(["user", "add", "owner@example.com", "--name", "Owner", "--role", "admin", "--password-stdin"], PASSWORD);
  await shop.start();
  const first = await served(shop.settings.SHOWROOM_HTTPS_ADDR, pebble);
  await shop.server.stop();
  shop.settings.SHOWROOM_HTTP_ADDR = "127.0.0.1:0";
  await shop.start();
  expect([await served(shop.settings.SHOWROOM_HTTPS_ADDR, pebble), pebble.ordersTaken]).toEqual([first, 1]);

  await makeRenewalDue(shop);
  await expect.poll(() => shop.server.output).toMatch(/Port 80 is closed.*next_try_in_minutes=1\n/);
  await Promise.all(["localhost", "www.localhost"].map((name) => pebble.breakDnsOf(name)));
  await makeRenewalDue(shop);
  await expect.poll(() => shop.server.output).toMatch(/not in DNS.*next_try_in_minutes=4\n/);
  await pebble.stop();
  await makeRenewalDue(shop);
  expect((await mailbox.take("owner@example.com", /could not be renewed/)).text).toContain("The authority could not be asked");
  expect(await served(shop.settings.SHOWROOM_HTTPS_ADDR, pebble)).toBe(first);
  expect(await shop.doctor()).toMatch(/^FAILED +Certificate +It cannot be renewed/m);
});

test("a rate limit is waited out, through a restart too", async ({ shop, authority }) => {
  let requests = 0;
  const limiter = createServer(authority.identity, (request, response) => {
    const url = `https://${request.headers.host}/acme`;
    requests += 1;
    if (request.method !== "POST") return response.writeHead(200, { "replay-nonce": "AAAA" }).end(JSON.stringify({ newNonce: url, newAccount: url, newOrder: url }));
    response.writeHead(429, { "retry-after": new Date(Date.now() + 7_230_000).toUTCString() });
    return response.end(JSON.stringify({ type: "urn:ietf:params:acme:error:rateLimited", detail: "too many", status: 429 }));
  });
  await once(limiter.listen(0, "127.0.0.1"), "listening");
  shop.settings.SHOWROOM_ACME_DIRECTORY = `https://127.0.0.1:${(limiter.address() as AddressInfo).port}/directory`;
  await shop.start();
  await expect.poll(() => shop.server.output).toMatch(/rate limit.*too many.*next_try_in_minutes=120\n/);
  await shop.sql`update certificates set tried_at = tried_at - interval '10 minutes'`;
  await shop.server.stop();
  const asked = requests;
  await shop.start();
  expect(await shop.doctor()).toMatch(/^FAILED +Certificate .*rate limit/m);
  expect(requests).toBe(asked);
  limiter.close().closeAllConnections();
});
