-- Only the owner may do these, and the app may be running as another role.
create or replace function settle_products() returns void language plpgsql security definer set search_path from current as $$
begin
    perform gin_clean_pending_list('products_by_terms');
    analyze products, search_words, product_history (import_id, version, event);
end
$$;
