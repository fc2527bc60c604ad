create policy own on conversations using (
    actor_is_system()
    or actor_id() in (first_user, second_user)
    or (select true from members where conversation_id = id and user_id = actor_id())
    or (is_question and (select may_answer(actor_id())))
);

-- A policy cannot read its own table, so a room's other members are listed by the system, for a member.
create policy own on members using (actor_is_system() or actor_id() in (user_id, other_id));

create policy of_own_conversations on messages
    using (actor_is_system() or is_member_of(conversation_id) or is_answerer_of(conversation_id))
    with check (actor_is_system() or is_member_of(conversation_id));
create policy in_own_name on messages as restrictive for insert with check (actor_is_system() or sender = actor_id());

create policy of_own_conversations on attachments
    using (actor_is_system() or (
        (is_member_of(conversation_id) or is_answerer_of(conversation_id)) and (is_sent or uploader = actor_id())
    ));
