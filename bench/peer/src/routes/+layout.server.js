import { createHash } from 'node:crypto';
import { categories } from '../lib/server/catalogue.js';
import { sql } from '../lib/server/db.js';

export async function load({ cookies }) {
  const menu = await categories();
  const session = cookies.get('showroom_session');
  if (!session) return { menu, user: null };
  const [user] = await sql`
    select users.id, users.name, permissions
    from sessions join users on users.id = user_id join roles on roles.name = role
    where secret_hash = ${createHash('sha256').update(Buffer.from(session, 'base64url')).digest()}
      and is_current(sessions) and is_active(users)`;
  return { menu, user };
}
