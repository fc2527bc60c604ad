<script>
  import { page } from '$app/state';
  import Facts from '../../../lib/Facts.svelte';
  import Icon from '../../../lib/Icon.svelte';
  import { summary } from '../../../lib/labels.js';
  import Tile from '../../../lib/Tile.svelte';

  let { data } = $props();
  const product = $derived(data.product);
  const linkedData = $derived({
    '@context': 'https://schema.org',
    '@type': 'Product',
    sku: product.number,
    name: product.name,
    description: summary(product.details),
    category: product.category,
    url: page.url.href,
    offers: { '@type': 'Offer', url: page.url.href, price: product.price, priceCurrency: 'USD' },
  });
</script>

<svelte:head>
  <title>{product.name} · Showroom</title>
  <link rel="canonical" href={page.url.href} />
  <meta name="description" content={linkedData.description} />
  <meta property="og:type" content="product" />
  <meta property="og:title" content={product.name} />
  <meta property="og:url" content={page.url.href} />
  <meta property="og:description" content={linkedData.description} />
  <meta property="product:price:amount" content={product.price} />
  <meta property="product:price:currency" content="USD" />
</svelte:head>
<a class="back-link" href="/products-display"><Icon shape="back" />All products</a>
{@html `<script type="application/ld+json">${JSON.stringify(linkedData).replaceAll('<', '\\u003c')}</script>`}
<article class="product">
  <Tile name={product.name} />
  <div>
    <p class="product-number">No. {product.number} · <a href="/inventory_search?category={product.category}">{product.category}</a></p>
    <h1>{product.name}</h1>
    <Facts {product} />
    <div class="product-details" dir="auto"><p>{product.details}</p></div>
    <p class="actions">
      <a class="button primary" href="#ask"><Icon shape="chat" />Ask about this product</a>
      <a class="button" href="/chat/ask?product={product.number}" rel="nofollow">Write privately</a>
    </p>
  </div>
</article>
<section class="questions stack" aria-labelledby="ask">
  <h2 id="ask">Ask about this product</h2>
  <form method="post" action="?/ask" novalidate class="ask-box">
    <div class="field">
      <label for="ask-body">Your question</label>
      <textarea name="body" id="ask-body" rows="4" aria-describedby="ask-body-error"></textarea>
      <p class="field-error" id="ask-body-error" aria-live="polite"></p>
    </div>
    {#if !data.user}
      {#each ['name', 'email'] as name}
        <div class="field">
          <label for="ask-{name}">Your {name} (optional)</label>
          <input {name} id="ask-{name}" type={name === 'email' ? name : 'text'} autocomplete={name} aria-describedby="ask-{name}-error" />
          <p class="field-error" id="ask-{name}-error" aria-live="polite"></p>
        </div>
      {/each}
    {/if}
    <input class="trap" name="website" tabindex="-1" autocomplete="off" aria-hidden="true" />
    <button type="submit" class="button primary">Send question</button>
    <p class="field-hint">Everyone here who answers questions can read it. We email an answer that you have not seen.</p>
  </form>
</section>
<section class="comments stack" aria-labelledby="comments">
  <h2 id="comments">Comments</h2>
  {#if data.user}
    <form method="post" action="?/comment" class="comment-editor">
      <textarea name="body" rows="3" aria-label="Your comment" placeholder="Up to 500 characters" dir="auto"></textarea>
      <p class="field-error" aria-live="polite"></p>
      <button type="submit" class="button primary">Post comment</button>
    </form>
  {:else}
    <p class="muted"><a href="/login?redirect={encodeURIComponent(page.url.pathname)}">Log in</a> to comment.</p>
  {/if}
  <ol></ol>
</section>
