create or replace function is_current(session sessions) returns boolean language sql stable as $$
    select session.expires_at > now() and session.last_used_at > now() - interval '14 days'
$$;
