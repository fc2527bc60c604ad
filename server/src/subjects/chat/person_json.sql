-- A user, a guest or the company.
create or replace function person_json(person uuid) returns jsonb language plpgsql stable as $$
declare
    found_user jsonb := (
        select jsonb_build_object('id', users.id, 'name', users.name, 'staff', is_staff, 'picture', picture_id)
        from users join roles on roles.name = role where users.id = person
    );
begin
    if found_user is not null or person is null then
        return found_user;
    end if;
    if person = company_id() then
        return jsonb_build_object('id', person, 'name', (select company_name from settings), 'staff', true);
    end if;
    return jsonb_build_object('id', person, 'name', coalesce((select name from guests where id = person), 'Guest'), 'staff', false);
end
$$;
