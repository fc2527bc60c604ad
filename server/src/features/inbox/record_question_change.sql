-- By a trigger, because a message, a person and the loss of a role can each move a question on.
create or replace function record_question_change() returns trigger language plpgsql as $$
begin
    if exists (select from webhooks where is_enabled and 'question.changed' = any (events)) then
        perform record_event('question.changed', question_json(new) - 'last_message', new.id, null);
    end if;
    return null;
end
$$;
