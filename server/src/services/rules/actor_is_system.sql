-- Jobs and backups see every row: a backup filtered by a policy would lose data silently.
create or replace function actor_is_system() returns boolean language sql stable as $$
    select coalesce(current_setting('showroom.system', true) = 'on', false)
$$;
