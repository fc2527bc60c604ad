import { once } from "node:events";
import { writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect } from "@playwright/test";
import type { PrivateAuthority } from "./authority.ts";
import { ServerProcess, freePort } from "./process.ts";

/** Let's Encrypt's own test authority, with a DNS server for it in which every name is 127.0.0.1. */
export class Pebble {
  directory = "";
  /** What its certificates lead up to. It is new at each start. */
  root = "";
  /** Where it looks for what would be on port 80. */
  challengePort = 0;
  private dnsControl = "";
  private server?: ServerProcess;
  private dns?: ServerProcess;

  constructor(private readonly authority: PrivateAuthority) {}

  get ordersTaken(): number {
    return this.server?.output.match(/Added order/g)?.length ?? 0;
  }

  async start(lifeInSeconds: number): Promise<void> {
    const [api, control, dns, dnsControl] = await Promise.all([0, 1, 2, 3].map(async () => `127.0.0.1:${await freePort()}`));
    const onlyDns = ["-dns01", dns ?? "", "-management", dnsControl ?? "", "-defaultIPv6=", "-http01=", "-https01=", "-tlsalpn01="];
    this.dns = await ServerProcess.start("pebble-challtestsrv", onlyDns, {}, /Starting (management) server/);
    this.challengePort = await freePort();
    const [file, { certificateFile, keyFile }] = [join(this.authority.folder, "pebble.json"), this.authority];
    const addresses = { listenAddress: api, managementListenAddress: control, httpPort: this.challengePort, tlsPort: await freePort() };
    writeFileSync(file, JSON.stringify({ pebble: { ...addresses, certificate: certificateFile, privateKey: keyFile, certificateValidityPeriod: lifeInSeconds } }));
    const env = { PATH: process.env.PATH, PEBBLE_VA_NOSLEEP: "1", PEBBLE_AUTHZREUSE: "0", PEBBLE_WFE_NONCEREJECT: "0" };
    this.server = await ServerProcess.start("pebble", ["-config", file, "-dnsserver", dns ?? ""], { env }, /(ACME directory) available/);
    [this.directory, this.dnsControl] = [`https://${api}/dir`, `http://${dnsControl}`];
    await expect(async () => {
      await this.read(this.directory);
      this.root = await this.read(`https://${control}/roots/0`);
    }).toPass();
  }

  async breakDnsOf(host: string): Promise<void> {
    await fetch(`${this.dnsControl}/set-servfail`, { method: "POST", body: JSON.stringify({ host }) });
  }

  async stop(): Promise<void> {
    await Promise.all([this.server?.stop(), this.dns?.stop()]);
  }

  private async read(url: string): Promise<string> {
    const [response] = (await once(get(url, { ca: this.authority.root }), "response")) as [IncomingMessage];
    return text(response);
  }
}
