import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { WebSocket } from "ws";
import { type Account, nth } from "../support/accounts.ts";
import { type Frame, openLive } from "../support/socket.ts";
import type { Message, Witness } from "./checker.ts";
import type { Cluster } from "./cluster.ts";

/** A client as docs/api.md describes one. It asks for changes only after a gap or a reconnection. */
export class Chatter {
  readonly witness: Witness;
  readonly frameTypes = new Set<string>();
  connections = 0;
  private socket?: WebSocket;
  private isLeaving = false;
  private answer?: (frame: Frame) => void;

  constructor(
    private readonly cluster: Cluster,
    private readonly account: Account,
    private readonly conversations: string[],
  ) {
    this.witness = { user: account.id, acknowledged: [], heard: [], shown: Object.fromEntries(conversations.map((id) => [id, []])) };
  }

  async stayConnected(): Promise<void> {
    while (!this.isLeaving) {
      try {
        this.socket = await openLive(this.cluster.url, this.account.cookie, (frame) => this.hear(frame), { agent: this.cluster.agent });
        this.connections++;
        if (!this.isLeaving) await once(this.socket, "close");
      } catch {
        // It tries again.
      }
      this.socket?.terminate();
      await sleep(200 + Math.random() * 600);
    }
  }

  /** Each message is sent until it is acknowledged. */
  async chat(isOver: () => boolean): Promise<void> {
    for (let count = 1; !isOver(); count++) {
      const message = { conversation: nth(this.conversations, count % this.conversations.length), client_id: randomUUID(), body: `${count}` };
      let answer: Frame | undefined;
      while (answer?.type !== "ack" || answer.client_id !== message.client_id) {
        if (this.isLeaving) return;
        await sleep(Math.random() * 1000);
        const answered = new Promise<Frame>((resolve) => (this.answer = resolve));
        this.socket?.send(JSON.stringify({ type: "send", ...message }), () => {});
        answer = await Promise.race([answered, sleep(1000, undefined)]);
      }
      this.witness.acknowledged.push({ ...message, seq: answer.seq, sender: this.account.id });
    }
  }

  leave(): void {
    this.isLeaving = true;
    this.socket?.terminate();
  }

  private hear(frame: Frame): void {
    this.frameTypes.add(frame.type);
    if (frame.type === "ready") this.conversations.forEach((id) => void this.catchUp(id));
    if (frame.type === "ack" || frame.type === "error") this.answer?.(frame);
    if (frame.type !== "message") return;
    this.witness.heard.push(frame);
    if (!this.show(frame)) void this.catchUp(frame.conversation);
  }

  /** False if something before it is missing. Nothing is edited here, so `rev` is `seq`. */
  private show(message: Message): boolean {
    const shown = this.witness.shown[message.conversation] ?? [];
    if (message.seq === shown.length + 1) shown.push(message);
    return message.seq <= shown.length;
  }

  private async catchUp(id: string): Promise<void> {
    while (!this.isLeaving) {
      try {
        const url = `${this.cluster.url}/api/v1/conversations/${id}/messages?limit=200&since_rev=${this.witness.shown[id]?.length}`;
        const request = get(url, { agent: this.cluster.agent, headers: { cookie: this.account.cookie } }).on("error", () => {});
        const [response] = (await once(request, "response")) as [IncomingMessage];
        const page = (await json(response)) as { items: Message[]; next: string | null };
        page.items.forEach((message) => this.show(message));
        if (page.next === null) return;
      } catch {
        await sleep(500);
      }
    }
  }
}
