-- Who a customer's question is with. No user has this id.
create or replace function company_id() returns uuid language sql immutable as $$
    select '00000000-0000-0000-0000-000000000000'::uuid
$$;
