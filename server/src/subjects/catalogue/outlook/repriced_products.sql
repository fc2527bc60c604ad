-- The one rule of what `payer` pays: the agreed price, or else the list price less the discount of the nearest
-- category, or else the list price. A sale stays, and so counts where it is lower still. `offset 0` has it worked out
-- once for a row, however often a statement names it.
create or replace function repriced_products(buyers uuid[], payer uuid, tells_list boolean, decimals integer)
returns setof products language sql stable as $$
    select id, number, number_key, name, details, paid,
           stock, is_published, version, created_at, updated_at, category, contact_id, variant_of, deleted_at, name_key, terms,
           (case when tells_list and (price is null or sale_price < price) then sale_price end)::numeric(16, 4),
           brand, barcode, tags, attributes, null::numeric(16, 4), limited_to, translations
    from offered_products(buyers) own, lateral (
        select coalesce(
            (select price from agreed_prices where organisation_id = payer and product_id = own.id),
            case when exists (select from discounts where organisation_id = payer) then (
                select round(own.price * (100 - percent) / 100, decimals) from discounts
                where organisation_id = payer and starts_with(
                    coalesce(own.category, (select category from products where id = own.variant_of)) || ' > ', category || ' > ')
                order by category desc limit 1
            ) end,
            case when tells_list then price end
        )::numeric(16, 4) as paid offset 0
    ) once
$$;
