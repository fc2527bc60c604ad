import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { type Installation, expect, test } from "../showroom/fixtures.ts";
import { type Account, call, nth, signIn } from "../support/accounts.ts";
import { type ServerProcess, memoryOf } from "../support/process.ts";
import { cpuOf, postgresOf } from "./cpu.ts";
import { compare, quantile, timed } from "./figures.ts";
import { startPeerChat } from "./peer.ts";

const [SENDERS, IDLE, ROOM] = [64, 10_000, 1000];

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

/** A user's socket in one conversation. `send` resolves on the acknowledgement. */
interface Line {
  socket: WebSocket;
  send: (body: string) => Promise<void>;
}

interface Chat {
  server: ServerProcess;
  /** Users 2n and 2n+1 have a conversation, and the first thousand share a room. */
  connect: (user: number, place: "pair" | "room", hear?: () => void) => Promise<Line>;
  stored: () => Promise<number>;
}

function line(socket: WebSocket, encode: (body: string) => string, waiting: (() => void)[]): Line {
  const send = (body: string) =>
    new Promise<void>((resolve) => {
      waiting.push(resolve);
      socket.send(encode(body));
    });
  return { socket, send };
}

/** Frames are told apart by how they begin, since parsing them would make this client the limit. */
function listen(url: string, headers: Record<string, string>, hear: (opening: string) => void): WebSocket {
  const socket = new WebSocket(url.replace("http", "ws"), { headers, perMessageDeflate: false, skipUTF8Validation: true });
  return socket.on("message", (data: Buffer) => hear(data.toString("latin1", 0, 20)));
}

async function showroom(site: Installation, accounts: Account[]): Promise<Chat> {
  const pairs: string[] = [];
  for (let pair = 0; pair < SENDERS; pair++) {
    pairs.push((await call(site.url, nth(accounts, 2 * pair), "POST", "/conversations", { with: nth(accounts, 2 * pair + 1).id })).id);
  }
  const room = (await call(site.url, nth(accounts, 0), "POST", "/rooms", { name: "Hall" })).id;
  for (const { id } of accounts.slice(1, ROOM)) await call(site.url, nth(accounts, 0), "PUT", `/rooms/${room}/members/${id}`, {});
  return {
    server: site.server,
    stored: async () => Number(nth(await site.sql`select count(*) from messages`, 0).count),
    connect: async (user, place, hear) => {
      const waiting: (() => void)[] = [];
      const socket = listen(`${site.url}/api/v1/live`, { cookie: nth(accounts, user).cookie }, (opening) => {
        if (opening.startsWith('{"type":"message"')) hear?.();
        else if (opening.startsWith('{"type":"ack"') || opening.startsWith('{"type":"ready"')) waiting.shift()?.();
      });
      await new Promise<void>((resolve) => waiting.push(resolve));
      const conversation = place === "room" ? room : pairs[user >> 1];
      return line(socket, (body) => JSON.stringify({ type: "send", conversation, client_id: randomUUID(), body }), waiting);
    },
  };
}

/** It speaks Socket.IO's frames over the same WebSocket client, which is lighter than Socket.IO's own. */
async function peer(site: Installation): Promise<Chat> {
  const server = await startPeerChat(site);
  return {
    server,
    stored: async () => Number(nth(await site.sql`select count(*) from peer_messages`, 0).count),
    connect: async (user, place, hear) => {
      const waiting: (() => void)[] = [];
      const socket = listen(`${server.url}/socket.io/?EIO=4&transport=websocket`, {}, (opening) => {
        if (opening.startsWith("42")) hear?.();
        else if (opening.startsWith("4")) waiting.shift()?.();
        else socket.send(opening === "2" ? "3" : `40${JSON.stringify({ user, conversation: place === "room" ? 9999 : undefined })}`);
      });
      await new Promise<void>((resolve) => waiting.push(resolve));
      return line(socket, (body) => `421${JSON.stringify(["send", { clientId: randomUUID(), body }])}`, waiting);
    },
  };
}

async function connectAll(count: number, connect: (user: number) => Promise<Line>): Promise<Line[]> {
  const lines: Line[] = [];
  while (lines.length < count) lines.push(...(await Promise.all(Array.from({ length: Math.min(50, count - lines.length) }, (_, index) => connect(lines.length + index)))));
  return lines;
}

async function hangUp(lines: Line[]): Promise<void> {
  lines.forEach(({ socket }) => socket.terminate());
  await sleep(1000);
}

async function idleKilobytes(chat: Chat): Promise<number> {
  const before = memoryOf(chat.server.pid, "VmRSS");
  const lines = await connectAll(IDLE, (user) => chat.connect(user, "pair"));
  await sleep(10_000);
  const grown = memoryOf(chat.server.pid, "VmRSS") - before;
  expect(lines.every(({ socket }) => socket.readyState === WebSocket.OPEN)).toBe(true);
  await hangUp(lines);
  return (grown * 1024) / IDLE;
}

/** Each time is in microseconds of CPU for one message. */
interface Throughput {
  perSecond: number;
  app: number;
  postgres: number;
  client: number;
}

async function throughput(chat: Chat, site: Installation): Promise<Throughput> {
  let [sent, delivered] = [0, 0];
  const [lines, before] = [await connectAll(2 * SENDERS, (user) => chat.connect(user, "pair", user % 2 ? () => delivered++ : undefined)), await chat.stored()];
  const cpu = () => [cpuOf(chat.server.pid), cpuOf(postgresOf(site)), (process.cpuUsage().user + process.cpuUsage().system) / 1000];
  const idle = cpu();
  const end = performance.now() + 5000;
  const keepSending = async ({ send }: Line) => {
    while (performance.now() < end) await send(`Is the brass lantern in stock? ${sent++}`);
  };
  const time = await timed(() => Promise.all(lines.filter((_, user) => user % 2 === 0).map(keepSending)));
  await expect.poll(() => delivered).toBe(sent);
  const [app = NaN, postgres = NaN, client = NaN] = cpu().map((used, index) => ((used - nth(idle, index)) * 1000) / sent);
  expect((await chat.stored()) - before).toBe(sent);
  await hangUp(lines);
  return { perSecond: (sent / time) * 1000, app, postgres, client };
}

async function roomMilliseconds(chat: Chat): Promise<number> {
  let [missing, allHaveIt] = [0, () => {}];
  const lines = await connectAll(ROOM, (user) => chat.connect(user, "room", user > 0 ? () => --missing || allHaveIt() : undefined));
  const times: number[] = [];
  for (let run = -10; run < 50; run++) {
    await sleep(50);
    missing = ROOM - 1;
    const time = await timed(() => Promise.all([new Promise<void>((resolve) => (allHaveIt = resolve)), nth(lines, 0).send("Hello, all")]));
    if (run >= 0) times.push(time);
  }
  await hangUp(lines);
  return quantile(times, 0.5);
}

test("chat", async ({ site }) => {
  site.command(["seed", "--users", `${IDLE}`, "--messages", "200000"]);
  const chats = [await showroom(site, await signIn(site.sql, IDLE)), await peer(site)];
  const inTurn = async <Figure>(measure: (chat: Chat) => Promise<Figure>, warmUps: number, runs: number): Promise<Figure[][]> => {
    const figures: Figure[][] = [[], []];
    for (let run = -warmUps; run < runs; run++) {
      for (const [side, chat] of chats.entries()) {
        const figure = await measure(chat);
        if (run >= 0) nth(figures, side).push(figure);
      }
    }
    return figures;
  };
  try {
    compare("KiB for each of 10,000 idle sockets", await inTurn(idleKilobytes, 0, 1), Number);
    const runs = await inTurn((chat) => throughput(chat, site), 1, 3);
    compare("messages committed and delivered a second", runs, (run) => run.perSecond);
    compare("  µs of the server's CPU for each, Postgres included", runs, (run) => run.app + run.postgres);
    for (const part of ["app", "postgres", "client"] as const) compare(`  µs in the ${part}`, runs, (run) => run[part]);
    compare("ms until a room of 1,000 has a message, p50", await inTurn(roomMilliseconds, 0, 3), Number);
  } finally {
    await nth(chats, 1).server.stop();
  }
});
