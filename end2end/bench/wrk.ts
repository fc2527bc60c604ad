import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** Paths made of `start` and a number: `count` of them, `step` apart from `first`, round and round. */
export interface Paths {
  start: string;
  first: number;
  step: number;
  count: number;
}

export interface Load {
  perSecond: number;
  /** In milliseconds. */
  p50: number;
  p99: number;
  requests: number;
  /** Answers other than 2xx and 3xx. */
  refused: number;
  broken: number;
}

export async function wrk(url: string, paths: Paths, seconds: number, { cookies = [] as string[], connections = 32, encodings = "gzip, br" } = {}): Promise<Load> {
  const headers = ["-H", `Accept-Encoding: ${encodings}`];
  const script = fileURLToPath(new URL("paths.lua", import.meta.url));
  const numbers = [paths.first, paths.step, paths.count].map(String);
  const options = ["-t1", `-c${connections}`, `-d${seconds}s`, "--timeout", "10s", "-s", script, ...headers];
  const { stdout } = await promisify(execFile)("wrk", [...options, url, "--", paths.start, ...numbers, ...cookies]);
  return JSON.parse(stdout.slice(stdout.lastIndexOf("{"))) as Load;
}
