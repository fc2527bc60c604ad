import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** A shop's or a supplier's web server, on loopback. */
export class FileHost {
  readonly asked: string[] = [];
  private readonly files = new Map<string, Buffer | string>();
  private readonly server = createServer(({ url = "" }, response) => {
    this.asked.push(url);
    response.writeHead(this.files.has(url) ? 200 : 404).end(this.files.get(url));
  });

  get origin(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  /** Returns its URL. */
  serve(path: string, file: Buffer | string): string {
    this.files.set(path, file);
    return this.origin + path;
  }

  stop(): void {
    this.server.close();
  }
}
