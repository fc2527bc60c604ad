create or replace function announce_work() returns trigger language plpgsql as $$
begin
    perform pg_notify('showroom_work', tg_argv[0]);
    return null;
end
$$;
