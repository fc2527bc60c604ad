import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { TLSSocket } from "node:tls";
import { call, nth, signIn } from "../support/accounts.ts";
import { Mailbox } from "../support/mailbox.ts";
import { ServerProcess, freePort } from "../support/process.ts";
import { openLive } from "../support/socket.ts";
import { type Installation, PASSWORD, expect, test } from "./fixtures.ts";

async function restart(site: Installation, settings: Record<string, string>): Promise<void> {
  await site.server.stop();
  Object.assign(site.settings, settings);
  await site.start();
}

async function signUp(site: Installation, email: string): Promise<void> {
  const body = JSON.stringify({ name: "New", email, password: PASSWORD });
  const answer = await fetch(`http://${site.settings.SHOWROOM_ADDR}/api/v1/signup`, { method: "POST", headers: { "content-type": "application/json" }, body });
  expect(answer.status).toBe(201);
}

test("a plain smtp:// is upgraded where it can be, and otherwise goes on working with a warning", async ({ site, mailbox, authority }) => {
  await expect.poll(() => site.server.output).toContain("password is sent in clear");
  expect(await site.doctor()).toMatch(/^warning +Email .*in clear/m);
  await signUp(site, "clear@example.com");
  expect(await mailbox.take("clear@example.com", /Confirm/)).toMatchObject({ isEncrypted: false });

  const secure = new Mailbox(authority.identity);
  await secure.start();
  await restart(site, { SHOWROOM_SMTP_URL: secure.url });
  await expect.poll(() => site.server.output).toContain("is not trusted");
  await signUp(site, "unverified@example.com");
  expect(await secure.take("unverified@example.com", /Confirm/)).toMatchObject({ isEncrypted: true });
  for (const [url, cause] of [[secure.url, /UnknownIssuer/], [mailbox.url, /STARTTLS/]] as const) {
    expect(/^FAILED +Email .*/m.exec(await site.doctor(["--smtp-url", `${url}?tls=required`]))?.[0]).toMatch(cause);
  }
  expect(await site.doctor(["--ca-file", authority.rootFile])).toMatch(/^ok +Email/m);
  await secure.stop();
});

test("an email is written as the standards ask, and one that is refused for good is given up", async ({ site, mailbox }) => {
  await site.server.stop();
  const node = await site.startNode(site.settings.SHOWROOM_ADDR ?? "", ["--public-url", "https://shop.example"]);
  await signUp(site, "refused@example.com");
  await expect.poll(async () => (await site.sql`select from outbox where attempts > 0`).length).toBe(1);
  expect(await site.doctor()).toMatch(/^warning +Email .*Not today/m);
  await site.sql`update outbox set attempts = 4, due_at = now()`;
  await expect.poll(() => node.output).toContain("given up after 5 tries");
  expect(await site.doctor()).toMatch(/^warning +Email .*was given up.*Not today/m);

  await signUp(site, "ada@bücher.example");
  await expect.poll(() => mailbox.received.length).toBe(1);
  const { headers, greeting } = nth(mailbox.received, 0);
  expect([greeting, headers["mime-version"], headers.to]).toEqual(["shop.example", "1.0", "ada@xn--bcher-kva.example"]);
  expect(headers["message-id"]).toMatch(/^<\w+@shop\.example>$/);
  await node.stop();
});

test("a backup that fails is emailed to the admins, once", async ({ site, mailbox, user }) => {
  await user("Owner", "admin");
  await restart(site, { SHOWROOM_BACKUP_DIR: "showroom/not-a-folder", SHOWROOM_BACKUP_EVERY: "1s" });
  expect((await mailbox.take("owner@example.com", /backup failed/)).text).toContain("Not a directory");
  await expect.poll(() => site.server.output.split("a backup failed").length).toBeGreaterThan(3);
  expect(mailbox.received).toEqual([]);
  expect(await site.doctor()).toMatch(/^FAILED +Backups .*SHOWROOM_BACKUP_DIR/m);
});

test("a transaction pooler is refused before anything is migrated, and a session pooler works", async ({ site }) => {
  const [folder, port] = [mkdtempSync(join(tmpdir(), "pooler-")), await freePort()];
  await site.sql`create database pooled`;
  [folder, site.folder, join(site.folder, "data")].forEach((each) => chmodSync(each, 0o755));
  const databases = ["transaction", "session"].map((mode) => `${mode} = host=${site.postgresFolder} dbname=pooled user=showroom pool_mode=${mode}`);
  const settings = ["listen_addr = 127.0.0.1", `listen_port = ${port}`, "unix_socket_dir =", "auth_type = any"];
  writeFileSync(join(folder, "pgbouncer.ini"), ["[databases]", ...databases, "[pgbouncer]", ...settings, ""].join("\n"));
  // It will not run as root, and the private Postgres's socket is then for this user.
  const asOwner = process.getuid?.() === 0 ? ["--user", "postgres"] : [];
  const pooler = await ServerProcess.start("pgbouncer", [...asOwner, "pgbouncer.ini"], { cwd: folder }, /process (up)/);
  const through = (mode: string) => ["--database-url", `postgres://showroom@127.0.0.1:${port}/${mode}`];
  await expect(site.startNode("127.0.0.1:0", through("transaction"))).rejects.toThrow("transaction pooler");
  const node = await site.startNode("127.0.0.1:0", through("session"));
  expect((await fetch(`${node.url}/products-display`)).status).toBe(200);
  await node.stop();
  await pooler.stop();
  rmSync(folder, { recursive: true });
});

test("sslrootcert=system verifies the database's certificate, against SHOWROOM_CA_FILE too", async ({ site, authority }) => {
  // The private Postgres has no port, so this gives it one, with TLS as a hosted one has.
  const front = createServer((client) =>
    client.once("data", () => {
      client.write("S");
      const [secure, postgres] = [new TLSSocket(client, { isServer: true, ...authority.identity }), connect(join(site.postgresFolder, ".s.PGSQL.5432"))];
      pipeline(secure, postgres, secure, () => {});
    }),
  );
  await once(front.listen(0, "127.0.0.1"), "listening");
  const url = ["--database-url", `postgres://showroom@127.0.0.1:${(front.address() as AddressInfo).port}/postgres?sslrootcert=system`];
  expect(await site.doctor(url)).toMatch(/^FAILED +Database .*UnknownIssuer/m);
  expect(await site.doctor([...url, "--ca-file", authority.rootFile])).toMatch(/^ok +Database/m);
  front.close();
});

test("a node starts before NATS does, and a monitor that hears everything does not hold up its sockets", async ({ site }) => {
  site.command(["seed", "--users", "1"]);
  const [account, port] = [nth(await signIn(site.sql, 1), 0), await freePort()];
  await restart(site, { SHOWROOM_NATS_URL: `nats://127.0.0.1:${port}` });
  await call(site.url, account, "GET", "/me");
  const nats = await ServerProcess.start("nats-server", ["--addr", "127.0.0.1", "--port", `${port}`], {}, /Server is (ready)/);
  const monitor = connect(port, "127.0.0.1").setEncoding("utf8");
  let heard = "";
  monitor.on("data", (text: string) => (heard += text)).write('CONNECT {"verbose":false}\r\nSUB showroom.> 1\r\nPING\r\n');
  while (!heard.includes("PONG")) await once(monitor, "data");
  await expect(async () => (await openLive(site.url, account.cookie, () => {})).terminate()).toPass({ timeout: 20_000 });
  await expect.poll(() => heard).toContain("showroom.nobody");
  await expect(site.startNode("127.0.0.1:0", ["--nats-url", `tls://127.0.0.1:${port}`])).rejects.toThrow("TLS");
  monitor.destroy();
  await nats.stop();
});
