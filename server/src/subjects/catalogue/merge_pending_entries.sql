-- Sorts what products' writes have left in the two inverted indexes' lists. Another connection can do it while
-- they are being written. Only the owner may, and the app may be running as another role.
create or replace function merge_pending_entries() returns void language plpgsql security definer set search_path from current as $$
begin
    perform gin_clean_pending_list('products_by_terms'), gin_clean_pending_list('products_by_attribute');
end
$$;
