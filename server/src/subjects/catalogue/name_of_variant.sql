-- A name such as "Navy, large" says little away from its product.
create or replace function name_of_variant(own_name text, parent uuid) returns text language sql stable strict as $$
    select case when strpos(lower(own_name), lower(name)) > 0 then own_name else name || ' – ' || own_name end
    from products where id = parent
$$;
