create or replace function is_active(who users) returns boolean language sql stable as $$
    select who.deleted_at is null and not who.is_banned
        and (who.suspended_until is null or who.suspended_until <= now())
$$;
