<script>
  import { page } from '$app/state';
  import Facts from '../../../lib/Facts.svelte';
  import Grid from '../../../lib/Grid.svelte';
  import Icon from '../../../lib/Icon.svelte';
  import { categoryHref, summary } from '../../../lib/labels.js';
  import Metadata from '../../../lib/Metadata.svelte';
  import Tile from '../../../lib/Tile.svelte';

  let { data } = $props();
  const product = $derived(data.product);
  const description = $derived(summary(product.details));
  const trail = $derived([
    { label: 'Products', href: '/products-display' },
    { label: product.category, href: categoryHref(product.category) },
  ]);
  const linkedData = $derived([
    {
      '@type': 'Product',
      sku: product.number,
      name: product.name,
      description,
      category: product.category,
      url: page.url.href,
      offers: {
        '@type': 'Offer',
        url: page.url.href,
        price: product.price,
        priceCurrency: 'USD',
        availability: `https://schema.org/${product.stock > 0 ? 'InStock' : 'OutOfStock'}`,
      },
    },
    {
      '@type': 'BreadcrumbList',
      itemListElement: [...trail, { label: product.name, href: page.url.pathname }].map(({ label, href }, place) => ({
        '@type': 'ListItem',
        position: place + 1,
        name: label,
        item: page.url.origin + href,
      })),
    },
  ]);
</script>

<svelte:head>
  <meta property="product:price:amount" content={product.price} />
  <meta property="product:price:currency" content="USD" />
</svelte:head>
<nav class="breadcrumbs" aria-label="Breadcrumbs">
  <ol>
    {#each trail as { label, href } (href)}<li><a {href} dir="auto">{label}</a></li>{/each}
  </ol>
</nav>
<article class="product">
  <Metadata kind="product" title={product.name} {description} {linkedData} />
  <div class="gallery"><Tile name={product.name} /></div>
  <div class="product-offer stack">
    <header>
      <p class="product-number">No. {product.number}</p>
      <h1 dir="auto">{product.name}</h1>
    </header>
    <Facts {product} />
    <form class="quote-adding" method="post" action="/quote?/add">
      <input type="hidden" name="number" value={product.number} />
      <div class="field">
        <label for="quantity">Quantity</label>
        <input id="quantity" name="quantity" type="number" min="1" max="999999" value="1" required />
      </div>
      <button class="button primary">Add to quote list</button>
    </form>
    <p class="actions">
      <a class="button" href="#ask"><Icon shape="chat" />Ask about this product</a>
      <a class="button" href="/chat/ask?product={product.number}" rel="nofollow">Write privately</a>
    </p>
  </div>
  <div class="product-about stack">
    <div class="product-details" dir="auto"><p>{product.details}</p></div>
  </div>
  <section class="product-asking card stack" aria-labelledby="ask">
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
</article>
{#if data.related.length}
  <section class="related stack" aria-labelledby="related">
    <h2 id="related">Related products</h2>
    <Grid products={data.related} />
  </section>
{/if}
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
