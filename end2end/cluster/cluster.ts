import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { Agent } from "node:https";
import { join } from "node:path";
import type { Installation } from "../showroom/fixtures.ts";
import { nth } from "../support/accounts.ts";
import { ServerProcess, freePort } from "../support/process.ts";

export type Bus = "Postgres" | "NATS";

/** Three nodes on one Postgres, behind nginx as docs/nginx.conf has it. */
export class Cluster {
  readonly nodes: ServerProcess[] = [];
  url = "";
  natsMonitor = "";
  /** It trusts the certificate that nginx has. */
  agent!: Agent;
  private nginx?: ServerProcess;
  private nats?: ServerProcess;
  private natsArguments: string[] = [];

  /** The site's own server stays up, and keeps its Postgres running. It gets no requests. */
  constructor(
    readonly site: Installation,
    readonly bus: Bus,
  ) {}

  async start(): Promise<void> {
    Object.assign(this.site.settings, { SHOWROOM_TRUSTED_PROXIES: "127.0.0.1" });
    if (this.bus === "NATS") {
      const [port, monitor] = [await freePort(), await freePort()];
      this.natsArguments = ["--addr", "127.0.0.1", "--port", `${port}`, "--http_port", `${monitor}`, "--user", "shop", "--pass", "a secret"];
      this.natsMonitor = `http://127.0.0.1:${monitor}`;
      this.site.settings.SHOWROOM_NATS_URL = `nats://shop:a%20secret@127.0.0.1:${port}`;
      await this.restartNats();
    }
    for (let count = 0; count < 3; count++) this.nodes.push(await this.site.startNode(`127.0.0.1:${await freePort()}`));
    await this.startNginx();
  }

  async stop(): Promise<void> {
    this.agent.destroy();
    await Promise.all([this.nginx, this.nats, ...this.nodes].map(async (each) => each?.stop()));
  }

  async killAndRestart(index: number): Promise<void> {
    const node = nth(this.nodes, index);
    await node.stop("SIGKILL");
    this.nodes[index] = await this.site.startNode(new URL(node.url).host);
  }

  async restartNats(): Promise<void> {
    await this.nats?.stop("SIGKILL");
    this.nats = await ServerProcess.start("nats-server", this.natsArguments, {}, /Server is (ready)/);
  }

  private async startNginx(): Promise<void> {
    const inFolder = (name: string) => join(this.site.folder, name);
    const [key, certificate, port] = [inFolder("key.pem"), inFolder("certificate.pem"), await freePort()];
    const subject = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"];
    const kind = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes"];
    execFileSync("openssl", ["req", "-x509", ...kind, ...subject, "-keyout", key, "-out", certificate], { stdio: "ignore" });
    const site = readFileSync(new URL("../../docs/nginx.conf", import.meta.url), "utf8")
      .replace(/server 127.0.0.1:3000(.*)/, (_, rest: string) => this.nodes.map(({ url }) => `server ${new URL(url).host}${rest}`).join("\n"))
      .replace("listen 80", `listen 127.0.0.1:${await freePort()}`)
      .replace("listen 443", `listen 127.0.0.1:${port}`)
      .replace(/\S+fullchain.pem/, certificate)
      .replace(/\S+privkey.pem/, key);
    const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((use) => `${use}_temp_path ${inFolder(use)};`).join("\n");
    const process = `daemon off; master_process off; pid ${inFolder("nginx.pid")}; error_log stderr notice;`;
    writeFileSync(inFolder("nginx.conf"), `${process} events { worker_connections 2000; } http { access_log off; ${folders}\n${site} }`);
    this.nginx = await ServerProcess.start("nginx", ["-e", "stderr", "-c", inFolder("nginx.conf")], {}, /(RLIMIT_NOFILE)/);
    this.url = `https://127.0.0.1:${port}`;
    this.agent = new Agent({ ca: readFileSync(certificate), keepAlive: true });
  }
}
