-- Returns to the queue what is held by people who may no longer answer, in the transaction that took that from them.
create or replace function release_questions() returns trigger language plpgsql as $$
declare
    was_system text := coalesce(current_setting('showroom.system', true), '');
    people uuid[];
begin
    if tg_table_name = 'users' then
        people := array[new.id];
    else
        people := array(select id from users where role = new.name);
    end if;
    perform set_config('showroom.system', 'on', true);
    update questions set assignee = null
    where state in ('open', 'waiting')
      and holder = any (array(select person from unnest(people) person where not may_answer(person)));
    perform set_config('showroom.system', was_system, true);
    return null;
end
$$;
