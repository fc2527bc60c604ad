-- Whose sockets hear of a conversation. It must run as the system.
create or replace function audience_of(conversation uuid) returns setof uuid language sql stable as $$
    select user_id from members where conversation_id = conversation
    union
    select id from answerers where (select is_question from conversations where id = conversation)
$$;
