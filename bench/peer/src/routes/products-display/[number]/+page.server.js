import { error } from '@sveltejs/kit';
import { numberKey, sql } from '../../../lib/server/db.js';

export async function load({ params }) {
  const [product] = await sql`
    select number, name, details, price, stock, category, contact_id, parent_number(variant_of), pictures_of(id) as pictures,
           exists (select from products where variant_of = own.id offset 0) as has_variants,
           exists (select from comments where product_id = own.id offset 0) as has_comments
    from published_products own where number_key = ${numberKey(params.number)}`;
  if (!product) error(404, 'No such product');
  return { product };
}
