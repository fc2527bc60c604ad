create or replace function event_body(kind text, data jsonb) returns text language sql stable as $$
    select json_build_object(
        'type', kind, 'timestamp', to_char(now() at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), 'data', data
    )::text
$$;
