create or replace function is_member_of(conversation uuid) returns boolean language plpgsql stable as $$
begin
    return exists (select from members where conversation_id = conversation and user_id = actor_id());
end
$$;
