-- A name such as "Navy, large" says little away from its product, whose name it gets in the language with this code.
create or replace function name_of_variant(own_name text, parent uuid, code text default '') returns text language sql stable strict as $$
    select case when strpos(lower(own_name), lower(shown)) > 0 then own_name
                when strpos(lower(own_name), lower(name)) > 0 then replace(own_name, name, shown)
                else shown || ' – ' || own_name end
    from products, coalesce(translations -> code ->> 'name', name) shown where id = parent
$$;
