create policy of_team_or_customer on questions
    using (actor_is_system() or (select may_answer(actor_id())) or is_member_of(id))
    with check (actor_is_system() or (select may_answer(actor_id())));
create policy of_team on question_notes using (actor_is_system() or (select may_answer(actor_id())));
create policy of_team on question_words using (actor_is_system() or (select may_answer(actor_id())));
create policy of_team on quote_lines using (actor_is_system() or (select may_answer(actor_id())));
create policy of_team on draft_answers using (actor_is_system() or (select may_answer(actor_id())));
