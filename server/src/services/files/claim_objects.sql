-- Keeps an object for as long as a row names it, however that row comes or goes.
create or replace function claim_objects() returns trigger language plpgsql as $$
declare
    released uuid[] := array[old.object];
    claimed uuid[] := array[new.object];
begin
    if tg_table_name = 'attachments' then
        released := released || old.whole_object;
        claimed := claimed || new.whole_object;
    end if;
    if array_remove(released || claimed, null) <> '{}' then
        update bucket_objects set discard_after = case when id = any (claimed) then null else now() end
        where id = any (released || claimed);
    end if;
    return null;
end
$$;
