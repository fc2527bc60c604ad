import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { WebSocket } from "ws";
import { type Evidence, type Fault, check } from "../cluster/checker.ts";
import { faultRun } from "../cluster/fault-run.ts";
import { onEachBus, test } from "../cluster/fixtures.ts";
import { call, nth, signIn } from "../support/accounts.ts";
import { type Frame, openLive } from "../support/socket.ts";
import { expect } from "./fixtures.ts";

onEachBus(() => {
  test("messages, typing, presence and a logout cross between nodes", async ({ site, cluster }) => {
    site.command(["seed", "--users", "3"]);
    const accounts = await signIn(site.sql, 3);
    const [ada, bo, first] = [nth(accounts, 0), nth(accounts, 1), nth(cluster.nodes, 0).url];
    const { id } = await call(first, ada, "POST", "/conversations", { with: bo.id });
    const send = (body: string) => call(first, ada, "POST", `/conversations/${id}/messages`, { client_id: randomUUID(), body });
    await send("Hello");

    const heard: Frame[] = [];
    const reader = await openLive(nth(cluster.nodes, 1).url, bo.cookie, (frame) => heard.push(frame));
    // Only those who are known to be online are told who else is.
    await expect.poll(async () => (await site.sql`select from presence`).length).toBe(1);
    const bystander = await openLive(nth(cluster.nodes, 2).url, nth(accounts, 2).cookie, () => {});
    const writer = await openLive(first, ada.cookie, () => {});
    writer.send(JSON.stringify({ type: "typing", conversation: id }));
    await send("🪄".repeat(4000));
    for (const frame of [{ type: "typing" }, { type: "presence", online: true }, { type: "message", body: "🪄".repeat(4000) }]) {
      await expect.poll(() => heard).toContainEqual(expect.objectContaining(frame));
    }
    if (cluster.bus === "NATS") {
      const { connections } = (await (await fetch(`${cluster.natsMonitor}/connz?subs=1`)).json()) as {
        connections: { subscriptions_list: string[]; out_bytes: number }[];
      };
      const bytesFor = (index: number) => connections.find((node) => node.subscriptions_list.join().includes(nth(accounts, index).id))?.out_bytes;
      expect(bytesFor(1)).toBeGreaterThan(16_000);
      expect(bytesFor(2)).toBeLessThan(100);
    }
    await Promise.all([once(reader, "close"), call(first, bo, "POST", "/logout")]);
    [writer, bystander].forEach((socket) => socket.terminate());
  });

  test("a member who is suspended on one node loses what is live on another", async ({ site, cluster, user }) => {
    const [admin, mia, url] = [await user("Admin", "admin"), await user("Mia"), nth(cluster.nodes, 1).url];
    const { id } = await admin.post("/organisations", { name: "Harbour Works" });
    await admin.post("/products", { number: "1", name: "Harbour beacon", organisations: [id] });
    await admin.api("PUT", `/organisations/${id}/members/${mia.id}`, {});
    const cookie = (await mia.page.context().cookies(site.url)).map(({ name, value }) => `${name}=${value}`).join("; ");
    const status = async () => (await fetch(`${url}/products-display/1`, { headers: { cookie } })).status;
    const sockets = [await openLive(url, cookie, () => {}), new WebSocket(`${url.replace("http", "ws")}/api/v1/catalogue/live`, { headers: { cookie } })];
    await once(nth(sockets, 1), "message");
    expect(await status()).toBe(200);

    const closed = Promise.all(sockets.map((socket) => once(socket, "close")));
    await admin.api("PUT", `/organisations/${id}/members/${mia.id}`, { status: "suspended" });
    expect(await status()).toBe(404);
    await closed;
  });

  test("nothing is lost, doubled, reordered or leaked while things are killed, and the checker would tell", async ({ cluster }) => {
    test.slow();
    const evidence = await faultRun(cluster, 30, 1);
    const witness = (copy: Evidence) => nth(copy.witnesses, 0);
    const thread = (copy: Evidence) => nth(Object.values(witness(copy).shown), 1);
    const planted: [Fault, (copy: Evidence) => unknown][] = [
      ["lost", (copy) => copy.stored.pop()],
      ["lost", (copy) => thread(copy).pop()],
      ["doubled", (copy) => copy.stored.push({ ...nth(copy.stored, copy.stored.length - 1), client_id: randomUUID() })],
      ["reordered", (copy) => thread(copy).reverse()],
      ["leaked", (copy) => witness(copy).heard.push(...nth(copy.witnesses, 29).heard)],
      ["leaked", (copy) => nth(copy.witnesses, 30).heard.push(...nth(copy.witnesses, 31).heard)],
    ];
    for (const [fault, plant] of planted) {
      const copy = structuredClone(evidence);
      plant(copy);
      expect(check(copy)).toContain(fault);
    }
  });
});

test("a node that dies between a commit and the telling makes the others' clients catch up", async ({ site, cluster }) => {
  site.command(["seed", "--users", "1"]);
  const socket = await openLive(nth(cluster.nodes, 0).url, nth(await signIn(site.sql, 1), 0).cookie, () => {});
  await Promise.all([once(socket, "close"), nth(cluster.nodes, 1).stop("SIGKILL")]);
});

test("a browser signs up and chats through nginx", async ({ cluster, user, visitor }) => {
  const [support, customer] = [await user("Support", "support"), await visitor({ baseURL: cluster.url, ignoreHTTPSErrors: true })];
  await customer.open("/signup?redirect=/chat");
  await customer.fill({ Name: "Customer", Email: "customer@example.com", Password: "through the proxy", "Repeat password": "through the proxy" });
  await customer.press("Sign up");
  await customer.press("Message Support");
  await customer.say("Anyone there?");
  await support.open(new URL(customer.page.url()).pathname);
  await support.say("Yes.");
  await expect(customer.page.locator(".bubble p")).toHaveText(["Anyone there?", "Yes."]);
});
