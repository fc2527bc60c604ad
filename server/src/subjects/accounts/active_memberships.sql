-- As a list of ids and names, with the one whose prices they see first. Null if there are none.
create or replace function active_memberships(person uuid) returns jsonb language plpgsql stable as $$
begin
    return (
        select jsonb_agg(
            jsonb_build_object('id', organisation_id, 'name', (select name from organisations where id = organisation_id))
            order by chosen_at desc nulls last, joined_at, organisation_id)
        from memberships where user_id = person and status = 'active'
    );
end
$$;
