create or replace function attachment_json(attachment uuid) returns jsonb language plpgsql stable strict as $$
begin
    return (
        select jsonb_build_object('id', id, 'name', name, 'size', length(bytes), 'width', width, 'height', height)
        from attachments where id = attachment
    );
end
$$;
