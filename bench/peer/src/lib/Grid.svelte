<script>
  import Facts from './Facts.svelte';
  import Tile from './Tile.svelte';

  let { products } = $props();
</script>

<ul class="product-grid">
  {#each products as product (product.number)}
    <li class="product-card">
      <Tile name={product.name} />
      <p class="product-number">{product.number}</p>
      <h2><a href="/products-display/{product.number}">{product.name}</a></h2>
      <p class="product-summary">{product.summary}</p>
      <Facts {product} />
    </li>
  {/each}
</ul>
