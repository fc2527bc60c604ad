-- A question as the team sees it.
create or replace function question_json(question questions) returns jsonb language plpgsql stable as $$
begin
    return jsonb_build_object(
        'id', question.id, 'version', question.version, 'state', question.state, 'assignee', question.assignee,
        'assignee_name', (select name from users where id = question.assignee),
        'customer', jsonb_build_object(
            'id', question.customer_id, 'name', person_json(question.customer_id) -> 'name', 'email', question.email,
            'guest', not exists (select from users where id = question.customer_id)
        ),
        'organisation', (select jsonb_build_object('id', id, 'name', name) from organisations where id = question.organisation_id),
        'shared', question.is_shared,
        'product', (select jsonb_build_object('number', number, 'name', name) from current_products where id = question.product_id),
        'labels', question.labels, 'asked_at', question.asked_at, 'active_at', question.active_at,
        'read_seq', question.read_seq, 'overdue', question.is_overdue, 'bounce', question.bounce,
        'has_draft', exists (select from draft_answers where question_id = question.id),
        'unread', (
            select count(*) from messages
            where conversation_id = question.id and seq > question.read_seq and not is_answer and not deleted
        ),
        'last_message', (select message_json(messages) from messages where conversation_id = question.id order by seq desc limit 1)
    );
end
$$;
