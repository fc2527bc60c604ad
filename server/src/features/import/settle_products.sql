-- Only the owner may do these, and the app may be running as another role.
create or replace function settle_products() returns void language plpgsql security definer set search_path from current as $$
begin
    analyze products, search_words, product_history (import_id, version, event);
    perform merge_pending_entries();
end
$$;
