import { createHash, randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nth } from "../support/accounts.ts";
import { freePort } from "../support/process.ts";
import { Seaweed } from "../support/seaweed.ts";
import { Installation, PASSWORD, type Person, expect, test as base } from "./fixtures.ts";

const PICTURE = readFileSync(new URL("../../docs/catalogue.png", import.meta.url));
/** Longer than the pieces that a download is read in, and no multiple of them. */
const SHEET = Buffer.concat([Buffer.from("%PDF-"), randomBytes(600_000)]);
const WITH_A_REAL_SERVER = { tag: "@tuned-only" };

const test = base.extend<object, { seaweed: Seaweed }>({
  seaweed: [
    async ({}, use) => {
      const seaweed = new Seaweed();
      await seaweed.start();
      await use(seaweed);
      await seaweed.remove();
    },
    { scope: "worker" },
  ],
});

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

async function upload(admin: Person, path: string, data: Buffer): Promise<{ id: string; widths?: number[]; size?: number }> {
  const answer = await admin.page.request.post(`/api/v1${path}`, { data });
  await expect(answer).toBeOK();
  return (await answer.json()) as { id: string };
}

/** One of each kind of file. Gives the paths that they are served at, one for each stored file. */
async function addFiles(admin: Person, customer: Person, number: string): Promise<string[]> {
  await admin.post("/products", { number, name: "Lamp" });
  const picture = await upload(admin, `/products/${number}/pictures`, PICTURE);
  const sheet = await upload(admin, `/products/${number}/documents?name=sheet.pdf`, SHEET);
  const chat = await admin.chatWith(customer);
  const attach = async (name: string, data: Buffer) => {
    const { id, size } = await upload(admin, `${chat.replace("chat", "conversations")}/attachments?name=${name}`, data);
    await admin.send(chat, name, { attachment: id });
    expect((await (await customer.page.request.get(`/api/v1/attachments/${id}`)).body()).length).toBe(size);
    return `/attachments/${id}`;
  };
  const [file, photo] = [await attach("sheet.pdf", SHEET), await attach("photo.png", PICTURE)];
  expect(await contents(admin, [`/documents/${sheet.id}`, file, `${file}/whole`])).toEqual([SHEET, SHEET, SHEET].map(hashOf));
  return [`/documents/${sheet.id}`, file, photo, `${photo}/whole`, ...(picture.widths ?? []).map((width) => `/pictures/${picture.id}/${width}`)];
}

function hashOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}

function contents(reader: Person, paths: string[], origin = ""): Promise<string[]> {
  const read = async (path: string) => {
    const answer = await reader.page.request.get(`${origin}/api/v1${path}`);
    await expect(answer).toBeOK();
    return hashOf(await answer.body());
  };
  return Promise.all(paths.map(read));
}

function counts(site: Installation, args = ["count"]): number[] {
  return Array.from(site.command(["files", ...args]).matchAll(/: (\d+) /g), ([, count]) => Number(count));
}

async function restart(site: Installation, settings: Record<string, string>): Promise<void> {
  await site.server.stop();
  Object.assign(site.settings, settings);
  await site.start();
}

test("files move to a bucket and back while they are served, and a move that failed goes on", WITH_A_REAL_SERVER, async ({ site, user, seaweed }) => {
  const [admin, customer] = [await user("Owner", "admin"), await user("Ada")];
  const paths = await addFiles(admin, customer, "1");
  const [before, count] = [await contents(admin, paths), paths.length];
  expect(() => counts(site, ["move", "--to", "bucket"])).toThrow(/there is no bucket; set SHOWROOM_S3_URL/);
  expect(await site.doctor()).not.toContain("Bucket");

  await restart(site, { ...seaweed.settings("moved"), SHOWROOM_S3_SECRET: "wrong" });
  expect(await site.doctor()).toMatch(/Bucket.*403.*signature/);
  expect(() => counts(site, ["move", "--to", "bucket"])).toThrow(/can be run again.*403/);
  await restart(site, seaweed.settings("moved"));
  expect(await site.doctor()).toContain(`Still in Postgres: ${count}.`);

  await site.sql`alter table attachments add constraint stops_the_move check (object is null)`;
  expect(() => counts(site, ["move", "--to", "bucket"])).toThrow(/can be run again/);
  expect(counts(site)).toEqual([3, count - 3]);
  expect(await contents(admin, paths)).toEqual(before);
  await site.sql`alter table attachments drop constraint stops_the_move`;
  expect(counts(site, ["move", "--to", "bucket"])).toEqual([0, count]);
  expect(await contents(admin, paths)).toEqual(before);

  const more = await addFiles(admin, customer, "2");
  expect(counts(site)).toEqual([0, 2 * count]);
  expect(await contents(customer, more)).toEqual(before);
  await customer.open("/products-display/2");
  await expect.poll(() => customer.page.locator("main img").first().evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  expect((await (await user("Stranger")).page.request.get(`/api/v1${nth(more, 1)}`)).status()).toBe(404);
  await expect(site.startNode("127.0.0.1:0", ["--s3-url=", "--s3-key-id=", "--s3-secret="])).rejects.toThrow(/SHOWROOM_S3_URL is not set/);

  // What the failed moves had begun would otherwise wait for an hour.
  await site.sql`update bucket_objects set discard_after = now() where discard_after is not null`;
  // As a backup does, which may be about to read them.
  await site.sql`select pg_advisory_lock_shared(hashtext('bucket_objects'))`;
  expect(counts(site, ["move", "--to", "postgres"])).toEqual([2 * count, 0]);
  expect((await seaweed.objects("moved")).length).toBeGreaterThanOrEqual(2 * count);
  await site.sql`select pg_advisory_unlock_all()`;
  expect(counts(site, ["move", "--to", "postgres"])).toEqual([2 * count, 0]);
  expect(await seaweed.objects("moved")).toEqual([]);
  await restart(site, { SHOWROOM_S3_URL: "", SHOWROOM_S3_KEY_ID: "", SHOWROOM_S3_SECRET: "" });
  expect(await contents(admin, [...paths, ...more])).toEqual([...before, ...before]);
});

test("a backup has the bucket's files, and a copy made from it never touches the original's", WITH_A_REAL_SERVER, async ({ site, user, seaweed }) => {
  await restart(site, seaweed.settings("shared"));
  const admin = await user("Owner", "admin");
  const paths = await addFiles(admin, await user("Ada"), "1");
  const [before, originals, file] = [await contents(admin, paths), await seaweed.objects("shared"), join(site.folder, "whole.backup")];
  expect(originals).toHaveLength(paths.length);
  site.command(["backup", file]);
  expect(site.command(["restore", "--check", file])).toContain("is whole");

  for (const settings of [{}, seaweed.settings("shared")]) {
    const copy = new Installation();
    Object.assign(copy.settings, settings);
    await copy.start();
    try {
      copy.command(["restore", file]);
      copy.command(["restore", "--replace", file]);
      expect(counts(copy)).toEqual(copy.settings.SHOWROOM_S3_URL ? [0, paths.length] : [paths.length, 0]);
      await admin.page.request.post(`${copy.url}/api/v1/login`, { data: { email: "owner@example.com", password: PASSWORD } });
      expect(await contents(admin, paths, copy.url)).toEqual(before);
      if (copy.settings.SHOWROOM_S3_URL) counts(copy, ["move", "--to", "postgres"]);
      expect(await seaweed.objects("shared")).toEqual(originals);
    } finally {
      await copy.remove();
    }
  }

  await seaweed.tamper("shared", nth(originals, 0), "cut short");
  expect(() => site.command(["backup", file])).toThrow(/would not be whole.*not of the size/);
  await seaweed.tamper("shared", nth(originals, 0));
  expect(() => site.command(["backup", file])).toThrow(`lacks the object ${nth(originals, 0)}`);
  expect(site.command(["restore", "--check", file])).toContain("is whole");
  // The copies were on the same host, so their cookie has replaced this one's.
  await admin.post("/login", { email: "owner@example.com", password: PASSWORD });
  for (const name of originals.slice(1)) await seaweed.tamper("shared", name);
  for (const path of paths) expect((await admin.page.request.get(`/api/v1${path}`)).status(), path).toBe(500);
  site.command(["restore", "--replace", file]);
  await admin.post("/login", { email: "owner@example.com", password: PASSWORD });
  expect(await contents(admin, paths)).toEqual(before);
});

test("what is deleted leaves the bucket", WITH_A_REAL_SERVER, async ({ site, user, seaweed }) => {
  await restart(site, seaweed.settings("swept"));
  const [admin, customer] = [await user("Owner", "admin"), await user("Ada")];
  const paths = await addFiles(admin, customer, "1");
  await admin.api("DELETE", nth(paths, 0));
  await admin.api("DELETE", nth(paths, 4).replace(/\/\d+$/, ""));
  await admin.api("DELETE", `${(await admin.chatWith(customer)).replace("chat", "conversations")}/messages/2`);
  // A node sweeps as it starts.
  await restart(site, {});
  await expect.poll(() => seaweed.objects("swept")).toHaveLength(1);
  expect(await contents(admin, [nth(paths, 1)])).toEqual([hashOf(SHEET)]);
});

test("while the bucket is away, an upload is kept in Postgres", WITH_A_REAL_SERVER, async ({ site, user, seaweed }) => {
  await restart(site, { ...seaweed.settings("away"), SHOWROOM_S3_URL: `http://127.0.0.1:${await freePort()}/shop` });
  const admin = await user("Owner", "admin");
  const paths = await addFiles(admin, await user("Ada"), "1");
  expect(counts(site)).toEqual([paths.length, 0]);
  expect(await site.doctor()).toMatch(/Bucket.*did not answer/);
  expect(site.server.output).toContain("a file is kept in Postgres instead");
  expect(site.server.output).not.toContain("X-Amz");
});
