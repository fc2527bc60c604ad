-- As `repriced_products`. A product with no price has the `lowest_price` among its variants.
create or replace function priced_products(buyers uuid[], payer uuid, tells_list boolean, decimals integer)
returns setof products language sql stable as $$
    select id, number, number_key, name, details, price, stock, is_published, version, created_at, updated_at, category,
           contact_id, variant_of, deleted_at, name_key, terms, sale_price, brand, barcode, tags, attributes, lowest, limited_to,
           translations
    from repriced_products(buyers, payer, tells_list, decimals) own, lateral (
        select case when least(own.price, own.sale_price) is null then (
            select min(least(price, sale_price)) from repriced_products(buyers, payer, tells_list, decimals) where variant_of = own.id
        ) end::numeric(16, 4) as lowest offset 0
    ) once
$$;
