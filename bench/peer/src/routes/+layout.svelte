<script>
  import DrawerTop from '../lib/DrawerTop.svelte';
  import Icon from '../lib/Icon.svelte';
  import { categoryHref } from '../lib/labels.js';

  let { data, children } = $props();
</script>

<a class="skip-link button" href="#content">Skip to the content</a>
<header class="site-header" data-shop>
  <a class="brand" href="/"><Icon shape="spark" /><bdi>Showroom</bdi></a>
  <form class="search-box site-search" role="search" aria-label="Whole catalogue" action="/inventory_search">
    <input type="text" name="q" role="combobox" aria-label="Search products" placeholder="Search products" maxlength="200" autocomplete="off" enterkeyhint="search" aria-autocomplete="list" aria-controls="suggestions" aria-expanded="false" />
    <button class="button quiet" aria-label="Go"><Icon shape="search" /></button>
    <div id="suggestions" role="listbox" aria-label="Suggestions" hidden></div>
  </form>
  <nav aria-label="Main">
    <button type="button" popovertarget="categories"><Icon shape="menu" />Categories</button>
    <div id="categories" class="drawer" popover="auto">
      <DrawerTop title="Categories" of="categories" />
      <ul class="category-menu">
        {#each data.menu as category (category)}<li><a href={categoryHref(category)} dir="auto">{category}</a></li>{/each}
      </ul>
    </div>
    <a href="/products-display" aria-current="page">Products</a>
    <a href="/inventory_search">Search</a>
    {#if data.user}<a href="/chat">Chat</a>{/if}
    <a href="/about">About</a>
    <a href="/contact">Contact</a>
    <a href="/quote">Quote list</a>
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
<footer class="site-footer"><p><bdi>Showroom</bdi></p></footer>
