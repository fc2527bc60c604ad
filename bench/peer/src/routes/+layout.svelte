<script>
  import Icon from '../lib/Icon.svelte';

  let { data, children } = $props();
</script>

<a class="skip-link button" href="#content">Skip to the content</a>
<header class="site-header">
  <a class="brand" href="/"><Icon shape="spark" /><bdi>Showroom</bdi></a>
  <nav aria-label="Main">
    <a href="/products-display" aria-current="page">Products</a>
    <a href="/inventory_search">Search</a>
    {#if data.user}<a href="/chat">Chat</a>{/if}
    <a href="/about">About</a>
    <a href="/contact">Contact</a>
  </nav>
  <div class="site-account">
    {#if data.user}
      <a class="site-user" href="/account"><span class="visually-hidden">Your account: </span><bdi>{data.user.name}</bdi></a>
      <form method="post" action="/logout"><button type="submit" class="button quiet">Log out</button></form>
    {:else}
      <a class="button quiet" href="/login">Log in</a>
      <a class="button primary" href="/signup">Sign up</a>
    {/if}
  </div>
</header>
<div class="notice" role="status"></div>
<main id="content">{@render children()}</main>
