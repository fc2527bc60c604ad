-- A message as clients get it. A product that is no longer published is left out.
create or replace function message_json(message messages) returns jsonb language plpgsql stable as $$
declare
    quote jsonb;
    product jsonb;
begin
    if message.reply_to is not null then
        select jsonb_build_object('seq', seq, 'rev', rev, 'name', person_json(sender) -> 'name', 'text', left(body, 100), 'deleted', deleted)
        into quote from messages
        where conversation_id = message.conversation_id and seq = message.reply_to;
    end if;
    if message.product_id is not null then
        select jsonb_build_object('number', number, 'name', name, 'picture', pictures_of(id) -> 0)
        into product from published_products where id = message.product_id;
    end if;
    return jsonb_build_object(
        'conversation', message.conversation_id, 'seq', message.seq, 'rev', message.rev, 'sender', message.sender,
        'client_id', message.client_id, 'body', message.body, 'sent_at', message.sent_at, 'edited_at', message.edited_at,
        'deleted', message.deleted, 'pinned', message.is_pinned, 'author', person_json(message.sender), 'reply_to', quote,
        'attachment', attachment_json(message.attachment_id), 'product', product,
        'answer', message.is_answer, 'folded', message.folded,
        'held', case when message.body <> '' then false else is_held(message) end
    );
end
$$;
