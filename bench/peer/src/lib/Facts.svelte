<script>
  import { priceLabel, stockLabel } from './labels.js';

  let { product } = $props();
</script>

<p class="product-facts">
  <span class="price">{priceLabel(product.price)}</span>
  <span class={product.stock > 0 ? 'badge success' : 'badge'}>{stockLabel(product.stock)}</span>
</p>
