<script>
  import { page } from '$app/state';

  let { kind, title, description, linkedData = [] } = $props();
  const json = (value) => JSON.stringify({ '@context': 'https://schema.org', ...value }).replaceAll('<', '\\u003c');
</script>

<svelte:head>
  <title>{title} · Showroom</title>
  <link rel="canonical" href={page.url.href} />
  <meta name="description" content={description} />
  <meta property="og:type" content={kind} />
  <meta property="og:title" content={title} />
  <meta property="og:url" content={page.url.href} />
  <meta property="og:description" content={description} />
</svelte:head>
{#each linkedData as value}{@html `<script type="application/ld+json">${json(value)}</script>`}{/each}
