<script>
  import Icon from './Icon.svelte';

  let { title, of } = $props();
</script>

<p class="drawer-top">
  {title}
  <button type="button" class="button quiet" popovertarget={of} popovertargetaction="hide" aria-label="Close"><Icon shape="close" /></button>
</p>
