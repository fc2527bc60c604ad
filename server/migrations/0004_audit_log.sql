-- `actor` and `subject` are text, so that an entry still reads after a rename or a deletion.
create table audit_log (
    id bigint generated always as identity primary key,
    at timestamptz not null default now(),
    actor_id uuid,
    actor text not null,
    address text not null,
    action text not null,
    subject text not null,
    details text not null
);
create index audit_log_by_actor on audit_log (actor_id, id);
create index audit_log_by_action on audit_log (action, id);

create function refuse_audit_change() returns trigger language plpgsql as $$
begin
    raise exception 'the audit log is append-only';
end
$$;

create trigger append_only before update or delete or truncate on audit_log
    for each statement execute function refuse_audit_change();

alter table audit_log enable row level security, force row level security;

create policy in_own_name on audit_log for insert
    with check (actor_is_system() or actor_id = actor_id());

create policy own_or_permitted on audit_log for select using (
    actor_is_system()
    or actor_id = actor_id()
    or exists (
        select from users join roles on roles.name = role
        where users.id = actor_id() and 'read_audit_log' = any (permissions)
    )
);
