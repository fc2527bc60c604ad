export const priceLabel = (price) => `$${Number(price).toFixed(2)}`;
export const stockLabel = (stock) => (stock > 0 ? `${stock} in stock` : 'Out of stock');
export const summary = (details) => (details.length > 160 ? `${details.slice(0, 160)}…` : details);
export const categoryHref = (category) => `/products-display?category=${encodeURIComponent(category)}`;
