-- A UUID of version 7, which Postgres makes only from version 18 on. Twelve more bits of time keep a transaction's in order.
create or replace function ordered_id() returns uuid language sql volatile as $$
    select (lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4), 3, '0')
            || right(replace(gen_random_uuid()::text, '-', ''), 16))::uuid
    from (select (extract(epoch from clock_timestamp()) * 1000000)::bigint) clock (micros)
$$;
