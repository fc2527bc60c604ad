import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Installation } from "../showroom/fixtures.ts";

/** Linux counts in hundredths of a second. */
const TICK = 10;

/** The milliseconds of CPU that a process and its children have used, those that have ended too. */
export function cpuOf(pid: number | undefined): number {
  let total = 0;
  for (const each of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
    const [, parent, ...rest] = statusOf(each);
    if (Number(each) === pid || Number(parent) === pid) total += rest.slice(9, 13).reduce((sum, ticks) => sum + Number(ticks), 0);
  }
  return total * TICK;
}

export function postgresOf(site: Installation): number {
  return parseInt(readFileSync(join(site.postgresFolder, "postmaster.pid"), "utf8"));
}

/** Its fields after the name. None if it has just ended. */
function statusOf(pid: string): string[] {
  try {
    return (readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1) ?? "").split(" ");
  } catch {
    return [];
  }
}
