import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Installation } from "../showroom/fixtures.ts";
import { ServerProcess, freePort, memoryOf } from "../support/process.ts";

const FOLDER = fileURLToPath(new URL("../../bench/peer", import.meta.url));

async function start(site: Installation, script: string): Promise<ServerProcess> {
  const env = { PGHOST: site.postgresFolder, PGUSER: "showroom", PGDATABASE: "postgres", PORT: `${await freePort()}`, NODE_ENV: "production" };
  return ServerProcess.start(join(FOLDER, "node_modules/.bin/node"), [script], { cwd: FOLDER, env });
}

/** Builds the peer with the stylesheet that `site` serves, and starts it on that site's database. */
export async function startPeerPages(site: Installation): Promise<ServerProcess> {
  const stylesheet = /href="(\S+\.css)"/.exec(await (await fetch(site.url)).text())?.[1] ?? "";
  mkdirSync(join(FOLDER, "static"), { recursive: true });
  writeFileSync(join(FOLDER, "static/showroom.css"), await (await fetch(site.url + stylesheet)).text());
  execFileSync("npm", ["run", "build"], { cwd: FOLDER, stdio: "pipe" });
  return start(site, "pages.js");
}

export async function startPeerChat(site: Installation): Promise<ServerProcess> {
  await site.sql.file(join(FOLDER, "schema.sql"));
  return start(site, "chat.js");
}

/** In MiB, with its worker processes. */
export function residentMemory({ pid }: ServerProcess): number {
  const workers = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean).map(Number);
  return [pid, ...workers].reduce((sum: number, each) => sum + memoryOf(each, "VmRSS"), 0);
}
