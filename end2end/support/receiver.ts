import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** Takes webhooks on loopback. It answers 204, unless `statuses` has others for that path. At `/silent` it never answers. */
export class Receiver {
  readonly received: Received[] = [];
  readonly statuses: Record<string, number[]> = {};
  origin = "";
  private readonly server = createServer((request, response) => {
    const path = request.url ?? "";
    void text(request).then((body) => {
      this.received.push({ path, headers: request.headers as Record<string, string>, body });
      if (path !== "/silent") response.writeHead(this.statuses[path]?.shift() ?? 204).end();
    });
  });

  async start(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.origin = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  at(path: string): Received[] {
    return this.received.filter((each) => each.path === path);
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }
}
