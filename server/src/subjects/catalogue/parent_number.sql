-- What to call a product that something was a variant of. One in the bin gets a number that matches
-- nothing, because another product may have taken its own.
create or replace function parent_number(parent uuid) returns text language sql stable strict as $$
    select number || case when deleted_at is null then '' else ' (in the bin)' end from products where id = parent
$$;
