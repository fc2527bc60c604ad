<script>
  import { page } from '$app/state';
  import Facts from '../../lib/Facts.svelte';
  import Icon from '../../lib/Icon.svelte';
  import Tile from '../../lib/Tile.svelte';

  let { data } = $props();
</script>

<svelte:head><title>Products · Showroom</title><link rel="canonical" href={page.url.href} /></svelte:head>
<header class="heading">
  <h1>Products</h1>
  <form class="search-box" role="search" aria-label="Search the products" action="/inventory_search">
    <Icon shape="search" />
    <input type="search" name="q" aria-label="Search the products" placeholder="Search the products" maxlength="200" />
    <button class="button">Search</button>
  </form>
</header>
<ul class="product-grid">
  {#each data.products as product (product.number)}
    <li class="product-card">
      <Tile name={product.name} />
      <p class="product-number">{product.number}</p>
      <h2><a href="/products-display/{product.number}">{product.name}</a></h2>
      <p class="product-summary">{product.summary}</p>
      <Facts {product} />
    </li>
  {/each}
</ul>
<nav class="pager" aria-label="Pages">
  {#if page.url.searchParams.has('after')}<a class="button" href="/products-display">First page</a>{/if}
  {#if data.next}<a class="button" rel="next" href="/products-display?after={data.next}">Next page</a>{/if}
</nav>
