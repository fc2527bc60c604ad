import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { type BrowserContextOptions, type Page, test as base, expect } from "@playwright/test";
import postgres from "postgres";
import { PrivateAuthority } from "../support/authority.ts";
import { hydrated, watchConsole } from "../support/browser.ts";
import { Mailbox } from "../support/mailbox.ts";
import { ServerProcess, memoryOf, required } from "../support/process.ts";

export const PASSWORD = "a long test password";
/** The smallest GIF. */
export const PIXEL = Buffer.from("R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAkQBADs=", "base64");

/** The binary, alone in an empty folder, on its own private Postgres. */
export class Installation {
  server!: ServerProcess;
  readonly settings: Record<string, string> = { SHOWROOM_ADDR: "127.0.0.1:0", SHOWROOM_DATA_DIR: "data" };
  readonly folder = mkdtempSync(join(tmpdir(), "showroom-"));
  readonly postgresFolder = join(this.folder, "data/postgres");
  /** As the superuser, whom no rule binds. */
  readonly sql = postgres({ host: this.postgresFolder, port: 5432, user: "showroom", database: "postgres", max: 1, onnotice: () => {} });

  constructor() {
    copyFileSync(required("SHOWROOM_BINARY"), join(this.folder, "showroom"));
  }

  get url(): string {
    return this.server.url;
  }

  /** A second start is at the first one's address. */
  async start(): Promise<void> {
    this.server = await ServerProcess.start("./showroom", [], this.options());
    if (!this.settings.SHOWROOM_DOMAIN) this.settings.SHOWROOM_ADDR = new URL(this.url).host;
  }

  /** Another server on the same database. */
  startNode(address: string, flags: string[] = []): Promise<ServerProcess> {
    return ServerProcess.start("./showroom", ["--addr", address, ...flags], this.options());
  }

  /** It stops without a checkpoint. The server starts it again. */
  async crashPostgres(): Promise<void> {
    const postmaster = () => parseInt(readFileSync(join(this.postgresFolder, "postmaster.pid"), "utf8"));
    const crashed = postmaster();
    process.kill(crashed, "SIGQUIT");
    await expect(async () => {
      expect(postmaster()).not.toBe(crashed);
      expect((await fetch(`${this.url}/readyz`)).status).toBe(200);
    }).toPass();
  }

  command(args: string[], input = ""): string {
    return execFileSync("./showroom", args, { ...this.options(), input, encoding: "utf8" });
  }

  /** What it prints, whether or not it passes. Not as `command` runs it, because the test's own servers must answer it. */
  doctor(flags: string[] = []): Promise<string> {
    return text(spawn("./showroom", ["doctor", ...flags], { ...this.options(), stdio: ["ignore", "pipe", "ignore"] }).stdout);
  }

  /** Runs a command for its time and peak memory, and keeps only the end of what it prints. */
  async measure(args: string[]): Promise<{ seconds: number; mebibytes: number; bytes: number; ending: string }> {
    const began = performance.now();
    const child = spawn("./showroom", args, { ...this.options(), stdio: ["ignore", "pipe", "inherit"] });
    const result = { seconds: 0, mebibytes: 0, bytes: 0, ending: "" };
    child.stdout.on("data", (text: Buffer) => {
      result.bytes += text.length;
      result.ending = (result.ending + text.subarray(-2000).toString()).slice(-2000);
    });
    const watch = setInterval(() => (result.mebibytes = Math.max(result.mebibytes, memoryOf(child.pid, "VmHWM"))), 50);
    await once(child, "close");
    clearInterval(watch);
    expect(child.exitCode).toBe(0);
    return { ...result, seconds: (performance.now() - began) / 1000 };
  }

  async remove(): Promise<void> {
    await this.sql.end();
    await this.server.stop();
    rmSync(this.folder, { recursive: true });
  }

  private options(): { cwd: string; env: NodeJS.ProcessEnv } {
    // The last two are set for a quick build, whose wasm is not inside it.
    const { PATH, LEPTOS_OUTPUT_NAME, LEPTOS_SITE_ROOT } = process.env;
    return { cwd: this.folder, env: { PATH, LEPTOS_OUTPUT_NAME, LEPTOS_SITE_ROOT, ...this.settings } };
  }
}

/** Someone with a browser of their own. */
export class Person {
  id = "";
  readonly complaints: string[];

  constructor(
    readonly page: Page,
    readonly hasJavaScript: boolean,
  ) {
    this.complaints = watchConsole(page);
  }

  async open(path: string): Promise<void> {
    await this.page.goto(path);
    if (this.hasJavaScript) await hydrated(this.page);
  }

  /** Without JavaScript, a reload stands in for live updates. */
  async catchUp(): Promise<void> {
    if (!this.hasJavaScript) await this.page.reload();
  }

  async fill(fields: Record<string, string>): Promise<void> {
    for (const [label, value] of Object.entries(fields)) await this.page.getByLabel(label, { exact: true }).fill(value);
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  async follow(name: string | RegExp): Promise<void> {
    await this.page.getByRole("link", { name }).first().click();
    await this.settled();
  }

  /** Playwright waits for a page load, but not for kit, so the next step could land on the old page. */
  async settled(): Promise<void> {
    await expect(this.page.locator(".navigation-progress[data-active], form[aria-busy]")).toHaveCount(0);
  }

  async logIn(email: string, password = PASSWORD): Promise<void> {
    await this.fill({ Email: email, Password: password });
    await this.press("Log in");
  }

  async say(body: string): Promise<void> {
    await this.fill({ Message: body });
    await this.press("Send");
  }

  async api<Answer = { id: string }>(method: string, path: string, data?: object): Promise<Answer> {
    const response = await this.page.request.fetch(`/api/v1${path}`, { method, data });
    await expect(response).toBeOK();
    return JSON.parse((await response.text()) || "null") as Answer;
  }

  post<Answer = { id: string }>(path: string, data: object): Promise<Answer> {
    return this.api("POST", path, data);
  }

  /** Through the API, to the conversation whose page is at `path`. */
  async send(path: string, body: string, extras: object = {}): Promise<void> {
    await this.post(`${path.replace("chat", "conversations")}/messages`, { client_id: randomUUID(), body, ...extras });
  }

  /** The path of their conversation with `other`. */
  async chatWith(other: Person): Promise<string> {
    return `/chat/${(await this.post("/conversations", { with: other.id })).id}`;
  }
}

interface Fixtures {
  settings: Record<string, string>;
  authority: PrivateAuthority;
  mailbox: Mailbox;
  site: Installation;
  visitor: (options?: BrowserContextOptions) => Promise<Person>;
  /** Adds `name@example.com`, and logs them in. */
  user: (name: string, role?: string, options?: BrowserContextOptions) => Promise<Person>;
}

export const test = base.extend<Fixtures>({
  settings: [{}, { option: true }],
  authority: async ({}, use) => {
    const authority = new PrivateAuthority();
    await use(authority);
    authority.remove();
  },
  mailbox: async ({}, use) => {
    const mailbox = new Mailbox();
    await mailbox.start();
    await use(mailbox);
    await mailbox.stop();
  },
  site: async ({ settings, mailbox }, use) => {
    const site = new Installation();
    Object.assign(site.settings, { SHOWROOM_SMTP_URL: mailbox.url }, settings);
    await site.start();
    await use(site);
    await site.remove();
  },
  visitor: async ({ browser, site, javaScriptEnabled }, use) => {
    await use(async (options) => {
      const context = await browser.newContext({ baseURL: site.url, javaScriptEnabled, ...options });
      return new Person(await context.newPage(), javaScriptEnabled);
    });
    await Promise.all(browser.contexts().map((context) => context.close()));
  },
  user: async ({ site, visitor }, use) => {
    await use(async (name, role = "viewer", options = {}) => {
      const email = `${name.toLowerCase().replace(/\W/g, "").slice(0, 30)}@example.com`;
      site.command(["user", "add", email, "--name", name, "--role", role, "--password-stdin"], PASSWORD);
      const person = await visitor(options);
      person.id = (await person.post("/login", { email, password: PASSWORD })).id;
      return person;
    });
  },
});

/** Declares the tests twice: with JavaScript and without. */
export function eitherWay(declare: () => void): void {
  for (const javaScriptEnabled of [true, false]) {
    test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
      test.use({ javaScriptEnabled });
      declare();
    });
  }
}

export { expect };
