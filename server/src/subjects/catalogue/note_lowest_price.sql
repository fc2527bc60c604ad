-- Keeps `lowest_price`, which is that of a product's cheapest variant that everyone sees.
create or replace function note_lowest_price() returns trigger language plpgsql set enable_seqscan = off as $$
declare
    parent uuid;
    lowest numeric;
begin
    foreach parent in array array_remove(array[old.variant_of, new.variant_of], null) loop
        lowest := (
            select min(least(price, sale_price)) from current_products
            where variant_of = parent and is_published and limited_to is null
        );
        update products set lowest_price = lowest where id = parent and lowest_price is distinct from lowest;
    end loop;
    return null;
end
$$;
