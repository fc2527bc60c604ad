-- What is published for the members of `buyers`. With none, it is `published_products`. A variant is under its
-- product's limit as well as its own.
create or replace function offered_products(buyers uuid[]) returns setof products language sql stable as $$
    select * from current_products own
    where is_published and is_within(limited_to, buyers)
      and (variant_of is null or (select is_published and is_within(limited_to, buyers) from products where id = own.variant_of))
$$;
