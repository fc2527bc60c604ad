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
