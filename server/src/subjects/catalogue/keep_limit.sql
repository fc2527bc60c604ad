-- A variant that was hidden by its product's limit takes that along when it leaves.
create or replace function keep_limit() returns trigger language plpgsql as $$
begin
    new.limited_to := (select limited_to from products where id = old.variant_of);
    return new;
end
$$;
