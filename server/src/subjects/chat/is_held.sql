create or replace function is_held(message messages) returns boolean language plpgsql stable as $$
begin
    return not message.deleted and exists (
        select from held_messages
        where (conversation_id, sender, client_id) = (message.conversation_id, message.sender, message.client_id)
    );
end
$$;
