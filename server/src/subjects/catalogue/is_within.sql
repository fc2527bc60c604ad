-- Whether a product's limit lets in a member of `buyers`. Null is for staff, who see every range.
create or replace function is_within(limited_to uuid[], buyers uuid[]) returns boolean language sql immutable as $$
    select limited_to is null or buyers is null or limited_to && buyers
$$;
