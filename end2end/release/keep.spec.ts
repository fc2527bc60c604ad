import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Installation, PASSWORD, test as base, expect } from "../showroom/fixtures.ts";
import { FileHost } from "../support/file-host.ts";
import { required } from "../support/process.ts";
import { SignInProvider } from "../support/provider.ts";
import { PushService } from "../support/push-service.ts";
import { fillCatalogue, fillChat, fillInbox, fillLanguages, fillTrade, fillUpkeep, submit, turnOnTwoStep } from "./inhabit.ts";

const PROJECT = join(import.meta.dirname, "../..");
const [provider, pushes, supplier] = [new SignInProvider(), new PushService(), new FileHost()];

const test = base.extend({
  javaScriptEnabled: false,
  settings: async ({}, use) => {
    await Promise.all([provider.listen(), pushes.start(), supplier.start()]);
    await use({ ...provider.settings, SHOWROOM_TEST_PUSH_ORIGIN: pushes.origin, SHOWROOM_TEST_OUTBOUND_ORIGIN: supplier.origin, SHOWROOM_CURRENCY: "EUR" });
    provider.stop();
    supplier.stop();
  },
});

/** As statements alone, which any client can run as any owner. */
function dump(site: Installation): string {
  const flags = ["--no-owner", "--no-privileges", "--no-comments", "--inserts", "--host", site.postgresFolder, "--username", "showroom", "postgres"];
  return execFileSync("pg_dump", flags, { encoding: "utf8" }).replace(/^\\(un)?restrict .*\n/gm, "");
}

test("keep what this release stores and offers", async ({ site, user, visitor, mailbox }) => {
  const folder = required("RELEASE_FOLDER");
  const keep = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  mkdirSync(folder, { recursive: true });

  const [admin, customer, nuisance] = [await user("Admin", "admin"), await user("Customer"), await user("Nuisance")];
  const imports = await fillCatalogue(admin, customer);
  await fillUpkeep(admin, supplier.serve("/list.csv", "SKU,Name\nF-1,Fed\n"));
  const { roomKey } = await fillChat(admin, customer, nuisance);
  await fillInbox(admin, customer, await visitor(), (email) => site.command(["mail", "receive"], email));
  const buyer = await user("Buyer");
  await fillTrade(admin, buyer, `${supplier.origin}/hook`);
  await fillLanguages(admin, buyer);
  await site.sql`update questions set unmailed_since = unmailed_since - interval '1 hour'`;
  await mailbox.take("guest@example.com", /Your question/);
  await submit(customer, "/account?/set_picture", {}, "picture");
  await submit(customer, "/account/chat?/email", {});
  await submit(admin, `/admin/people/${nuisance.id}?/suspend`, { days: "ban" });
  await submit(admin, `/admin/people/${(await user("Suspended")).id}?/suspend`, { days: "30" });
  const leaver = await user("Leaver");
  await leaver.send(await leaver.chatWith(admin), "Goodbye");
  await submit(leaver, "/account/data?/delete", { current_password: PASSWORD });
  await submit(admin, "/admin/roles?/create", { name: "clerk", chat: "on", maintain_products: "on" });
  const twoStep = await turnOnTwoStep(await user("Clerk", "clerk"));
  const service = site.command(["user", "add-service", "Stock sync", "--role", "editor"]).trim();
  const token = site.command(["token", "create", service, "--scope", "products:write"]).trim();
  await submit(admin, "/admin/people?/invite", { email: "hire@example.com", role: "editor" });
  const invitation = (await mailbox.takeLink("hire@example.com", /invited/)).replace(site.url, "");

  provider.register(site.url);
  provider.next = { email: "elsewhere@example.com", verified: true };
  const newcomer = await visitor();
  await newcomer.open("/chat");
  await newcomer.follow("Sign in with Example");
  await newcomer.press("Allow");
  await newcomer.page.waitForURL(`${site.url}/chat`);

  // With their services gone, a push and a letter stay queued.
  await customer.api("PUT", "/push", pushes.subscription("/"));
  pushes.stop();
  await mailbox.stop();
  await admin.send(await admin.chatWith(customer), "It is on its way.");
  await submit(await visitor(), "/forgot-password", { email: "customer@example.com" });
  await expect.poll(async () => (await site.sql`select from pushes, outbox where pushes.attempts > 0 and outbox.attempts > 0`).length).toBeGreaterThan(0);

  await site.sql`insert into mailbox_marks values ('ask@mail.example/INBOX', 1, 7)`;
  await site.sql`insert into acme_accounts values ('https://acme.example/directory', '{}')`;
  await site.sql`insert into certificates (directory, names, failures, last_error) values ('https://acme.example/directory', '{shop.example}', 1, 'No answer.')`;

  const cookies = await customer.page.context().cookies();
  const session = cookies.map(({ name, value }) => `${name}=${value}`).join("; ");
  keep("keys.json", `${JSON.stringify({ session, token, invitation, roomKey, ...twoStep, ...imports }, null, 2)}\n`);
  keep("openapi.json", `${JSON.stringify(await admin.api("GET", "/openapi.json"))}\n`);
  keep("routes.txt", site.command(["routes"]));
  // The release's own tests hold these two to its binary.
  copyFileSync(join(PROJECT, "tests/binary/help.txt"), join(folder, "help.txt"));
  const handlers = readFileSync(join(PROJECT, "tests/binary/access.txt"), "utf8").matchAll(/^(\w+) +(\/\S*)/gm);
  keep("handlers.txt", [...handlers].map(([, kind, path]) => `${kind} ${path}\n`).join(""));

  // Postgres outlives the server, and no job runs between the dump and the backup.
  await site.server.stop("SIGKILL");
  keep("dump.sql", dump(site));
  site.command(["backup", join(folder, "showroom.backup")]);
  chmodSync(join(folder, "showroom.backup"), 0o644);
  await site.start();
});
