create or replace function pictures_of(product uuid) returns jsonb language plpgsql stable as $$
begin
    return (
        select coalesce(jsonb_agg(
            jsonb_build_object('id', id, 'alt', alt, 'width', width, 'height', height, 'widths', widths)
            order by position), '[]')
        from product_pictures where product_id = product
    );
end
$$;
