create or replace function note_former_addresses(person uuid) returns void language sql as $$
    insert into former_addresses
    select lower(subject), person, max(id) from audit_log
    where actor_id = person and action in ('user.email', 'user.deleted')
      and lower(subject) = lower(actor)
    group by lower(subject)
    on conflict do nothing
$$;
