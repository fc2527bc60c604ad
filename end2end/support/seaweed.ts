import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { ServerProcess, freePort } from "./process.ts";

const KEY = { accessKey: "showroom", secretKey: "a/secret+with=signs" };
const PORTS = ["master", "volume", "filer", "s3"].flatMap((part) => [`${part}.port`, `${part}.port.grpc`]);

/** SeaweedFS, a real S3 server that checks signatures, with the bucket `shop`. */
export class Seaweed {
  private server?: ServerProcess;
  private readonly folder = mkdtempSync(join(tmpdir(), "seaweed-"));
  private readonly ports = new Map<string, number>();

  /** For a folder of the bucket. */
  settings(folder: string): Record<string, string> {
    return { SHOWROOM_S3_URL: `${this.url("s3")}/shop/${folder}`, SHOWROOM_S3_KEY_ID: KEY.accessKey, SHOWROOM_S3_SECRET: KEY.secretKey };
  }

  async start(): Promise<void> {
    for (const name of PORTS) this.ports.set(name, await freePort());
    const identities = [{ name: "showroom", credentials: [KEY], actions: ["Read", "Write"] }];
    writeFileSync(join(this.folder, "s3.json"), JSON.stringify({ identities }));
    const flags = ["-dir=.", "-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.telemetry=false", "-master.volumeSizeLimitMB=64", "-volume.max=20", "-volume.minFreeSpace=0"];
    const s3 = ["-s3", "-s3.config=s3.json", "-s3.port.iceberg=0"];
    const ports = Array.from(this.ports, ([name, port]) => `-${name}=${port}`);
    this.server = await ServerProcess.start("weed", ["server", ...flags, ...s3, ...ports], { cwd: this.folder }, /Start Seaweed (S3) API/);
    // A new server holds up its second write for some 20 s.
    for (const name of ["first", "second"]) await this.tamper("ready", name, "yes");
    expect((await fetch(this.url("s3"))).status).toBe(403);
  }

  async remove(): Promise<void> {
    await this.server?.stop("SIGKILL");
    rmSync(this.folder, { recursive: true });
    // It has a socket beside each port, always in this folder.
    for (const [name, port] of this.ports) rmSync(`/tmp/seaweedfs-${name.replace(".port", "").replace(".", "-")}-${port}.sock`, { force: true });
  }

  /** The names of the objects in a folder, asked of the server and not through S3. */
  async objects(folder: string): Promise<string[]> {
    const answer = await fetch(`${this.url("filer")}/buckets/shop/${folder}/?limit=1000`, { headers: { accept: "application/json" } });
    if (answer.status === 404) return [];
    const { Entries } = (await answer.json()) as { Entries: { FullPath: string }[] | null };
    return (Entries ?? []).map(({ FullPath }) => FullPath.slice(FullPath.lastIndexOf("/") + 1));
  }

  /** Behind Showroom's back. With no `body` the object is lost. */
  async tamper(folder: string, name: string, body?: string): Promise<void> {
    const answer = await fetch(`${this.url("filer")}/buckets/shop/${folder}/${name}`, { method: body ? "PUT" : "DELETE", body });
    expect(answer.ok).toBe(true);
  }

  private url(part: string): string {
    return `http://127.0.0.1:${this.ports.get(`${part}.port`)}`;
  }
}
