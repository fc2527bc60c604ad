-- One row for each object in the bucket, under the object's name. It is written before the object, so none is forgotten.
create table bucket_objects (
    id uuid primary key,
    size integer not null,
    -- Null while a row names it.
    discard_after timestamptz
);
create index bucket_objects_to_discard on bucket_objects (discard_after) where discard_after is not null;

alter table product_picture_files
    alter column bytes drop not null,
    add column object uuid references bucket_objects,
    add constraint is_in_one_place check (num_nonnulls(bytes, object) = 1);
alter table product_documents
    alter column bytes drop not null,
    add column object uuid references bucket_objects,
    add constraint is_in_one_place check (num_nonnulls(bytes, object) = 1);
alter table attachments
    alter column bytes drop not null,
    add column object uuid references bucket_objects,
    add column whole_object uuid references bucket_objects,
    add constraint is_in_one_place check (num_nonnulls(bytes, object) = 1 and num_nonnulls(whole, whole_object) <= 1);

create unique index picture_files_by_object on product_picture_files (object) where object is not null;
create unique index documents_by_object on product_documents (object) where object is not null;
create unique index attachments_by_object on attachments (object) where object is not null;
create unique index attachments_by_whole_object on attachments (whole_object) where whole_object is not null;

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

create trigger claims_objects after insert or update of object or delete on product_picture_files
    for each row execute function claim_objects();
create trigger claims_objects after insert or update of object or delete on product_documents
    for each row execute function claim_objects();
create trigger claims_objects after insert or update of object, whole_object or delete on attachments
    for each row execute function claim_objects();

create or replace function attachment_json(attachment uuid) returns jsonb language plpgsql stable strict as $$
begin
    return (
        select jsonb_build_object(
            'id', id, 'name', name, 'width', width, 'height', height,
            'size', coalesce(length(bytes), (select size from bucket_objects where bucket_objects.id = object))
        )
        from attachments where id = attachment
    );
end
$$;
