import { card, facets } from '../../lib/server/catalogue.js';
import { numberKey, sql } from '../../lib/server/db.js';

export async function load({ url }) {
  const rows = await sql`
    select number, name, start, price, stock, lowest_price, picture
    from product_cards('{}') where variant_of is null and number_key > (select ${numberKey(url.searchParams.get('after') ?? '')}::bytea)
    order by number_key limit 49`;
  const products = rows.slice(0, 48).map(card);
  return { products, next: rows.length > 48 ? products.at(-1).number : null, facets: await facets() };
}
