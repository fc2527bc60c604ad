-- Whether a product has no later version but from imports that were undone.
create or replace function is_as_imported(product uuid, imported integer) returns boolean language sql stable as $$
    select not exists (
        select from product_history later
        where product_id = product and version > imported
          and not exists (
              select from product_history undoing
              where undoing.product_id = product and undoing.event = 'import_undone' and undoing.import_id = later.import_id
          )
    )
$$;
