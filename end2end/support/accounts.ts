import { createHash, randomBytes, randomUUID } from "node:crypto";
import type { Sql } from "postgres";

export interface Account {
  id: string;
  cookie: string;
}

/** Sessions for the first seeded users. Logging each in would take a password hash. */
export async function signIn(sql: Sql, count: number): Promise<Account[]> {
  const users = await sql<{ id: string }[]>`select id from users order by id limit ${count}`;
  const sessions = users.map(({ id }) => ({ id, secret: randomBytes(16) }));
  const hashes = sessions.map(({ secret }) => createHash("sha256").update(secret).digest("hex"));
  await sql`
    insert into sessions (id, secret_hash, user_id, data, expires_at)
    select id, decode(hash, 'hex'), person, '{}', now() + interval '1 day'
    from unnest(${sessions.map(() => randomUUID())}::uuid[], ${hashes}::text[], ${users.map(({ id }) => id)}::uuid[]) given (id, hash, person)`;
  return sessions.map(({ id, secret }) => ({ id, cookie: `showroom_session=${secret.toString("base64url")}` }));
}

export async function call<Answer = { id: string }>(url: string, { cookie }: Account, method: string, path: string, body?: object): Promise<Answer> {
  const answer = await fetch(`${url}/api/v1${path}`, { method, headers: { cookie, "content-type": "application/json" }, body: JSON.stringify(body) });
  const text = await answer.text();
  if (!answer.ok) throw new Error(`${method} ${path}: ${text}`);
  return JSON.parse(text || "null") as Answer;
}

export function nth<Item>(items: Item[], index: number): Item {
  const item = items[index];
  if (item === undefined) throw new Error(`There is no item ${index}.`);
  return item;
}
