-- A product's attributes by name. Every read of them goes through this, so a private one stays in the database.
create or replace function named_attributes(stored jsonb, with_private boolean) returns jsonb language plpgsql stable as $$
begin
    return (
        select coalesce(jsonb_object_agg(name, value), '{}')
        from jsonb_each(stored), lateral (select name, is_public from attributes where id = key collate "C" limit 1) known
        where with_private or is_public
    );
end
$$;
