-- Who the transaction acts for. Outside a transaction that says so, it is nobody.
create or replace function actor_id() returns uuid language sql stable as $$
    select nullif(current_setting('showroom.actor', true), '')::uuid
$$;
