-- Every node hears of each change when it commits, whatever made it, and tells the team's open inboxes.
create or replace function announce_question() returns trigger language plpgsql as $$
begin
    perform pg_notify('showroom_questions', coalesce(new.id, old.id)::text);
    if tg_op = 'UPDATE' then
        new.version := old.version + 1;
    end if;
    return coalesce(new, old);
end
$$;
