import { error } from '@sveltejs/kit';
import { card } from '../../../lib/server/catalogue.js';
import { numberKey, sql } from '../../../lib/server/db.js';

export async function load({ params }) {
  const key = numberKey(params.number);
  const [product] = await sql`
    select number, name, details, round(price, 2) as price, stock, category, contact_id, parent_number(variant_of), pictures_of(id) as pictures,
           exists (select from products where variant_of = own.id offset 0) as has_variants,
           exists (select from comments where product_id = own.id offset 0) as has_comments
    from published_products own where number_key = ${key}`;
  if (!product) error(404, 'No such product');
  const related = await sql`
    select number, name, start, price, stock, lowest_price, picture
    from ((select number_key from current_products where category = ${product.category} and number_key > ${key} and variant_of is null and is_published
           order by category, number_key limit 4)
          union all
          (select number_key from current_products where category = ${product.category} and number_key < ${key} and variant_of is null and is_published
           order by category desc, number_key desc limit 4)
          limit 4) near (key),
         lateral (select * from product_cards('{}') where number_key = key limit 1) own`;
  return { product, related: related.map(card) };
}
