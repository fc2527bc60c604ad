import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";

/** A server that a test started. */
export class ServerProcess {
  /** Everything that it has printed, to either stream. */
  output = "";
  url = "";
  private readonly child: ChildProcess;

  private constructor(program: string, args: string[], options: SpawnOptions) {
    this.child = spawn(program, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  }

  /** Resolves once the program has said where it is ready. */
  static async start(program: string, args: string[], options: SpawnOptions = {}, ready = /is ready at (\S+)\s/): Promise<ServerProcess> {
    const server = new ServerProcess(program, args, options);
    await new Promise<void>((resolve, reject) => {
      for (const stream of [server.child.stdout, server.child.stderr]) {
        stream?.on("data", (text: Buffer) => {
          server.output += text.toString();
          server.url ||= ready.exec(server.output)?.[1] ?? "";
          if (server.url) resolve();
        });
      }
      server.child.on("error", reject);
      server.child.on("exit", () => reject(new Error(`${program} stopped:\n${server.output}`)));
    });
    return server;
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    if (this.child.exitCode === null && this.child.signalCode === null) {
      this.child.kill(signal);
      await once(this.child, "exit");
    }
  }
}

/** For a program that cannot choose its own, or must come back on the same one. */
export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A process's peak or present memory in MiB, or 0 once it has gone. */
export function memoryOf(pid: number | undefined, figure: "VmHWM" | "VmRSS"): number {
  try {
    const kibibytes = new RegExp(`${figure}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    return Math.round(Number(kibibytes ?? 0) / 1024);
  } catch {
    return 0;
  }
}

export function required(variable: string): string {
  const value = process.env[variable];
  if (!value) throw new Error(`${variable} is not set; run the tests with scripts/test`);
  return value;
}
