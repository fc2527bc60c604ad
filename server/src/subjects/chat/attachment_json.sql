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
