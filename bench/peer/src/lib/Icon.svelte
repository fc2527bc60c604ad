<script>
  let { shape } = $props();
  const paths = {
    back: 'M14 6l-6 6 6 6',
    chat: 'M6 5h12a2 2 0 012 2v7a2 2 0 01-2 2h-7l-4 4v-4H6a2 2 0 01-2-2V7a2 2 0 012-2z',
    search: 'M10.5 4.5a6 6 0 100 12 6 6 0 000-12zM15 15l5 5',
    spark: 'M12 3c1 6 3 8 9 9-6 1-8 3-9 9-1-6-3-8-9-9 6-1 8-3 9-9z',
  };
</script>

<svg class="icon" viewBox="0 0 24 24" width="20" height="20" aria-hidden="true"><path d={paths[shape]}></path></svg>
