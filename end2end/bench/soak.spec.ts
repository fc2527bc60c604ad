import { randomUUID } from "node:crypto";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "../showroom/fixtures.ts";
import { call, nth, signIn } from "../support/accounts.ts";
import { memoryOf } from "../support/process.ts";
import { openLive } from "../support/socket.ts";
import { percentiles, timed } from "./figures.ts";
import { wrk } from "./wrk.ts";

const SEARCHES = { start: "/inventory_search?q=brass+", first: 1, step: 1, count: 999 };

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("overload: 3,000 connections that all search", async ({ site }) => {
  site.command(["seed", "--products", "20000"]);
  let isOver = false;
  const loading = wrk(site.url, SEARCHES, 15, { connections: 3000 }).finally(() => (isOver = true));
  const refusals: number[] = [];
  while (!isOver) {
    let answer = new Response();
    const time = await timed(async () => (answer = await fetch(`${site.url}/inventory_search?q=brass`)).text());
    if (answer.status === 503 && answer.headers.has("retry-after")) refusals.push(time);
  }
  const { requests, refused, broken } = await loading;
  console.log(`${requests - refused} answered, ${refused} refused, ${broken} broken; peak ${memoryOf(site.server.pid, "VmHWM")} MiB`);
  console.log(`a refusal: ${percentiles(refusals)}`);
  await expect.poll(async () => (await fetch(`${site.url}/inventory_search?q=brass`)).status).toBe(200);
});

test("soak: ten minutes of pages, messages, and requests and sockets that are abandoned", async ({ site }) => {
  site.command(["seed", "--users", "200", "--products", "20000", "--messages", "2000"]);
  await site.sql`update users set role = 'editor'`;
  const accounts = await signIn(site.sql, 200);
  const port = Number(new URL(site.url).port);
  const abandon = async (request: string, after: number) => {
    const stream = connect(port, "127.0.0.1").on("error", () => {});
    stream.write(request);
    await sleep(after);
    stream.destroy();
  };
  const read = async (path: string, cookie = "") => expect((await (await fetch(site.url + path, { headers: { cookie } })).text()).length).toBeGreaterThan(3000);
  const memory: number[] = [];
  let rounds = 0;
  for (const began = performance.now(); memory.length < 10; rounds++) {
    const [account, number] = [nth(accounts, 1 + (rounds % 199)), 100_001 + (rounds % 19_000)];
    const { id } = await call(site.url, account, "POST", "/conversations", { with: nth(accounts, 0).id });
    const socket = await openLive(site.url, account.cookie, () => {});
    socket.send(JSON.stringify({ type: "send", conversation: id, client_id: randomUUID(), body: "Hello" }));
    // Some are cut, and the rest fall silent and are left for the server to notice.
    if (rounds % 10) socket.terminate();
    else socket.pause();
    void abandon(`GET /chat/${id} HTTP/1.1\r\nhost: x\r\ncookie: ${account.cookie}\r\n\r\n`, 1);
    void abandon("POST /api/v1/login HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: 900\r\n\r\n{", 2000);
    void abandon("GET / HTTP/1.1\r\nhost:", 2000);
    if (rounds % 500 === 0) await call(site.url, account, "PATCH", `/products/${number}`, { stock: rounds });
    await Promise.all([read(`/products-display?after=${number}`), read(`/products-display/${number}`), read(`/chat/${id}`, account.cookie), sleep(40)]);
    if (performance.now() - began > (memory.length + 1) * 60_000) memory.push(memoryOf(site.server.pid, "VmRSS"));
  }
  console.log(`${rounds} rounds; MiB after each minute: ${memory.join(", ")}`);
});
