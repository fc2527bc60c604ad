create or replace function may_answer(person uuid) returns boolean language plpgsql stable as $$
begin
    return exists (select from answerers where id = person);
end
$$;
