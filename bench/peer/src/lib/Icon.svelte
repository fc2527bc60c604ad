<script>
  let { shape } = $props();
  const paths = {
    chat: 'M6 5h12a2 2 0 012 2v7a2 2 0 01-2 2h-7l-4 4v-4H6a2 2 0 01-2-2V7a2 2 0 012-2z',
    close: 'M6 6l12 12M18 6L6 18',
    filter: 'M4 7h16M7 12h10M10 17h4',
    menu: 'M4 7h16M4 12h16M4 17h16',
    search: 'M10.5 4.5a6 6 0 100 12 6 6 0 000-12zM15 15l5 5',
    spark: 'M12 3c1 6 3 8 9 9-6 1-8 3-9 9-1-6-3-8-9-9 6-1 8-3 9-9z',
  };
</script>

<svg class="icon" viewBox="0 0 24 24" width="20" height="20" aria-hidden="true"><path d={paths[shape]}></path></svg>
