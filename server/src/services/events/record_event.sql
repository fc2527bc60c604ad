-- A delivery for each webhook that wants this kind. It goes with the question or the person that it tells of.
create or replace function record_event(kind text, data jsonb, question uuid, person uuid) returns void language sql as $$
    insert into deliveries (webhook_id, event, body, question_id, user_id)
    select id, kind, event_body(kind, data), question, person from webhooks where is_enabled and kind = any (events)
    -- So that one which is being deleted is passed over, and does not fail the change.
    for key share
$$;
