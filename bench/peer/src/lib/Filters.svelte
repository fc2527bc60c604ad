<script>
  import DrawerTop from './DrawerTop.svelte';

  let { facets } = $props();
</script>

<div id="filters" class="drawer facets" popover="auto">
  <DrawerTop title="Filter" of="filters" />
  <fieldset>
    <legend>Price</legend>
    <ul>
      {#each facets.prices as { href, label, count } (href)}<li><a {href} rel="nofollow">{label}</a> <span class="muted">{count}</span></li>{/each}
    </ul>
    <div class="price-ends">
      <div><label for="min_price">Lowest price</label><input id="min_price" name="min_price" inputmode="decimal" /></div>
      <div><label for="max_price">Highest price</label><input id="max_price" name="max_price" inputmode="decimal" /></div>
    </div>
  </fieldset>
  <fieldset>
    <legend dir="auto">Availability</legend>
    <div class="facet-choices">
      <label class="checkbox"><input type="checkbox" name="in_stock" value="true" /><bdi>In stock</bdi> <span class="muted">{facets.inStock}</span></label>
    </div>
  </fieldset>
  <button class="button primary without-script">Show products</button>
  <button type="button" class="button primary drawer-done" popovertarget="filters" popovertargetaction="hide">Show products</button>
</div>
