create or replace function is_answerer_of(conversation uuid) returns boolean language plpgsql stable as $$
begin
    return exists (select from conversations where id = conversation and is_question) and may_answer(actor_id());
end
$$;
