import { priceLabel, summary } from '../labels.js';
import { sql } from './db.js';

const MOST_COUNTED = 1000;
const ROUND_AMOUNTS = [1, 10, 100, 1000].flatMap((power) => [power, 2 * power, 5 * power]);

export const card = ({ start, number, name, price, stock }) => ({ number, name, summary: summary(start), price, stock });

/** Reads once in each process. Showroom reads again only when the catalogue changes, which it does not here. */
function kept(read) {
  let value;
  return () => (value ??= read());
}

export const categories = kept(async () => {
  const rows = await sql`select distinct category from published_products where category is not null order by category`;
  return rows.map(({ category }) => category);
});

/** The filters' counts, from as many products as Showroom counts. */
export const facets = kept(async () => {
  const rows = await sql`select category, price::float8, stock from published_products limit ${MOST_COUNTED + 1}`;
  const counted = rows.slice(0, MOST_COUNTED);
  const count = (passes) => counted.filter(passes).length.toLocaleString('en') + (rows.length > MOST_COUNTED ? '+' : '');
  const prices = counted.map(({ price }) => price).sort((left, right) => left - right);
  const rounded = (price) => ROUND_AMOUNTS.reduce((best, each) => (Math.abs(each - price) < Math.abs(best - price) ? each : best));
  const cuts = new Set([1, 2, 3].map((quarter) => rounded(prices[(prices.length * quarter) >> 2])));
  const ends = [...cuts].filter((cut) => prices[0] < cut && cut < prices.at(-1));
  const range = (least, most) => ({
    href: `/products-display?${new URLSearchParams({ ...(least && { min_price: least }), ...(most && { max_price: most }) })}`,
    label: !least ? `Up to ${priceLabel(most)}` : !most ? `${priceLabel(least)} and over` : `${priceLabel(least)} to ${priceLabel(most)}`,
    count: count(({ price }) => price >= (least ?? 0) && price <= (most ?? Infinity)),
  });
  return {
    total: count(() => true),
    inStock: count(({ stock }) => stock > 0),
    categories: (await categories()).map((name) => ({ name, count: count(({ category }) => category === name) })),
    prices: [...ends, undefined].map((most, place) => range(ends[place - 1], most)),
  };
});
