<script>
  import { page } from '$app/state';
  import Filters from '../../lib/Filters.svelte';
  import Grid from '../../lib/Grid.svelte';
  import Icon from '../../lib/Icon.svelte';
  import { categoryHref } from '../../lib/labels.js';
  import Metadata from '../../lib/Metadata.svelte';

  let { data } = $props();
</script>

<Metadata kind="website" title="Products" description="Products from Showroom." />
<header class="heading"><h1>Products</h1></header>
<div class="product-details category-description" dir="auto"></div>
<div class="shelf">
  <form action="/products-display">
    <div class="shelf-tools">
      <button type="button" class="button" popovertarget="filters"><Icon shape="filter" />Filter</button>
      <p class="muted" aria-live="polite">{data.facets.total} products</p>
      <label class="muted" for="sort">Sort by</label>
      <select id="sort" name="sort">
        <option value="" selected>Product number</option>
        <option value="name">Name</option>
        <option value="price">Lowest price</option>
        <option value="-price">Highest price</option>
        <option value="newest">Newest</option>
      </select>
      <button class="button without-script">Sort</button>
    </div>
    <Filters facets={data.facets} />
  </form>
  <div class="shelf-list">
    <ul class="chips">
      {#each data.facets.categories as { name, count } (name)}
        <li><a href={categoryHref(name)}><bdi>{name}</bdi> <span class="muted">{count}</span></a></li>
      {/each}
    </ul>
    <Grid products={data.products} />
    <nav class="pager" aria-label="Pages">
      {#if page.url.searchParams.has('after')}<a class="button" href="/products-display">First page</a>{/if}
      {#if data.next}<a class="button" rel="next" href="/products-display?after={data.next}">Next page</a>{/if}
    </nav>
  </div>
</div>
