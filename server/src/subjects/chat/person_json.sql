create or replace function person_json(person uuid) returns jsonb language plpgsql stable as $$
begin
    return (
        select jsonb_build_object('id', users.id, 'name', users.name, 'staff', is_staff, 'picture', picture_id)
        from users join roles on roles.name = role where users.id = person
    );
end
$$;
