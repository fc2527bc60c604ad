-- With no picture of its own, a variant has its product's, and a product its first variant's. `code` is a language's.
create or replace function product_cards(buyers uuid[], code text default '') returns table (
    number_key bytea, variant_of uuid, number text, name text, start text, price numeric, sale_price numeric,
    lowest_price numeric, stock integer, picture jsonb
) language sql stable as $$
    select number_key, variant_of, number,
           coalesce(name_of_variant(coalesce(translations -> code ->> 'name', name), variant_of, code), translations -> code ->> 'name', name),
           left(coalesce(translations -> code ->> 'details', details), 600),
           price, sale_price, case when price is null then lowest_price end,
           -- Shops give a product with variants a stock of 0, whatever theirs is.
           case when stock = 0 and exists (
                    select from current_products
                    where variant_of = own.id and is_published and is_within(limited_to, buyers) and stock > 0 offset 0
                ) then null else stock
           end,
           case when exists (select from product_pictures where product_id = own.id offset 0) then pictures_of(id) -> 0
                when variant_of is not null then pictures_of(variant_of) -> 0
                else (
                    select pictures_of(id) -> 0 from current_products kin
                    where variant_of = own.id and is_published and is_within(limited_to, buyers)
                      and exists (select from product_pictures where product_id = kin.id offset 0)
                    order by variant_of, number_key limit 1
                )
           end
    from offered_products(buyers) own
$$;
