<script>
  let { name } = $props();
</script>

<div class="product-tile" data-tone={name.length % 6} aria-hidden="true">{name[0]}</div>
