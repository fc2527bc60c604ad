import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { type Account, call, nth, signIn } from "../support/accounts.ts";
import { Chatter } from "./chatter.ts";
import { type Evidence, type Message, check } from "./checker.ts";
import type { Cluster } from "./cluster.ts";

const ROOM = 10;

/** Its text counts before all that they go on to write. */
async function ask(url: string): Promise<{ guest: Account; question: string }> {
  const body = JSON.stringify({ client_id: randomUUID(), body: "0.5" });
  const answer = await fetch(`${url}/api/v1/questions`, { method: "POST", headers: { "content-type": "application/json" }, body });
  const { id, last_message } = (await answer.json()) as { id: string; last_message: Message };
  return { guest: { id: last_message.sender, cookie: answer.headers.get("set-cookie")?.split(";")[0] ?? "" }, question: id };
}

/** People chat in pairs and in rooms, and guests with the team, while things are killed around them. Fails unless the checker finds nothing. */
export async function faultRun(cluster: Cluster, clients: number, rounds: number): Promise<Evidence & { connections: number }> {
  const { site } = cluster;
  site.command(["seed", "--users", `${clients}`]);
  const accounts = await signIn(site.sql, clients);
  const members: Record<string, string[]> = {};
  for (const [index, account] of accounts.entries()) {
    if (index % 2 === 0) {
      const other = nth(accounts, index + 1).id;
      members[(await call(site.url, account, "POST", "/conversations", { with: other })).id] = [account.id, other];
    }
    if (index % ROOM === 0) {
      const { id } = await call(site.url, account, "POST", "/rooms", { name: `Room ${index}` });
      members[id] = accounts.slice(index, index + ROOM).map((member) => member.id);
      for (const member of members[id].slice(1)) await call(site.url, account, "PUT", `/rooms/${id}/members/${member}`, {});
    }
  }
  const team = accounts.slice(-2);
  await site.sql`update users set role = case when id in ${site.sql(team.map(({ id }) => id))} then 'support' else 'viewer' end`;
  const guests: Account[] = [];
  while (guests.length < clients / ROOM) {
    const { guest, question } = await ask(site.url);
    members[question] = [guest, ...team].map(({ id }) => id);
    guests.push(guest);
    await call(site.url, nth(team, 0), "POST", `/inbox/${question}/notes`, { body: "A note" });
  }
  const chatters = [...accounts, ...guests].map((account) => new Chatter(cluster, account, Object.keys(members).filter((id) => members[id]?.includes(account.id))));
  const witnesses = chatters.map(({ witness }) => witness);
  const acknowledged = () => witnesses.reduce((sum, witness) => sum + witness.acknowledged.length, 0);
  const goOn = async () => {
    const before = acknowledged();
    await Promise.all([sleep(2000), expect.poll(acknowledged, { timeout: 60_000 }).toBeGreaterThan(before + clients)]);
  };

  let isOver = false;
  chatters.forEach((chatter) => void chatter.stayConnected());
  const chatting = Promise.all(chatters.map((chatter) => chatter.chat(() => isOver)));
  try {
    for (let round = 0; round < rounds; round++) {
      const faults = [() => site.crashPostgres(), () => cluster.killAndRestart(round % 3)];
      if (cluster.bus === "NATS") faults.push(() => cluster.restartNats());
      for (const fault of faults) {
        await goOn();
        await fault();
      }
    }
    await goOn();
    isOver = true;
    await chatting;
    const stored = await site.sql<Message[]>`
      select conversation_id as conversation, seq::integer, sender, client_id, body from messages order by conversation_id, seq`;
    const evidence = { stored: [...stored], members, witnesses };
    // Nobody is told to catch up now, so a frame that was lost unnoticed stays missing.
    await expect.poll(() => check(evidence), { timeout: 30_000 }).toEqual([]);
    expect(stored.length).toBe(acknowledged() + guests.length);
    const inTheInbox = chatters.filter(({ frameTypes }) => frameTypes.has("question_changed"));
    expect(inTheInbox.map(({ witness }) => witness.user)).toEqual(team.map(({ id }) => id));
    return { ...evidence, connections: chatters.reduce((sum, { connections }) => sum + connections, 0) };
  } finally {
    chatters.forEach((chatter) => chatter.leave());
  }
}
