-- Sends many messages in one round trip and one commit, and answers for each in order. No two of them may
-- share a client_id or an attachment. `whole` is given for a message that is more than its text. Everyone is an
-- outsider to a question, whose messages have more to do and go another way.
--
-- A conversation's lock puts its messages in commit order, and is also taken by whoever removes a member.
-- The settings keep one plan, of lookups by key, for any number of messages and any size of table.
create or replace function send_messages(
    authors uuid[], conversation_ids uuid[], client_ids uuid[], bodies text[],
    answered bigint[], attachment_ids uuid[], product_keys bytea[], leave_unread boolean[]
) returns table (
    outcome text, seq bigint, rev bigint, sent_at timestamptz, name text, is_staff boolean, picture_id uuid,
    whole jsonb, recipients uuid[]
) language plpgsql
set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_hashjoin = off set enable_mergejoin = off
set enable_bitmapscan = off set jit = off
as $$
#variable_conflict use_column
declare
    is_limited boolean := (select customers_write_to_staff_only from settings);
    locked_at timestamptz;
begin
    perform set_config('showroom.system', 'on', true);
    perform from conversations where id = any (conversation_ids) order by id for no key update;
    locked_at := clock_timestamp();
    return query
    with judged as materialized (
        select asked.*, own.other_id, own.read_seq, earlier.message as earlier, coalesce(
            case when own.user_id is null or own.other_id = company_id() then 'outsider' when earlier.message is not null then 'repeat' end,
            case when own.role = 'reader' or is_limited or exists (
                select from blocks where (blocker, blocked) in ((author, own.other_id), (own.other_id, author)) offset 0
            ) then bar_to_writing(own.member) end,
            case when reply_to is not null and not exists (
                select from messages where conversation_id = conversation and seq = asked.reply_to offset 0
            ) then 'no_such_message' end,
            case when attachment is not null and not exists (
                select from attachments
                where id = attachment and conversation_id = conversation and uploader = author and not is_sent offset 0
            ) then 'no_such_attachment' end,
            'sent'
        ) as outcome
        from unnest(authors, conversation_ids, client_ids, bodies, answered, attachment_ids, product_keys, leave_unread)
            with ordinality as asked (author, conversation, client_id, body, reply_to, attachment, product, leaves_unread, place)
        left join lateral (
            select *, members as member from members where conversation_id = conversation and user_id = author limit 1
        ) own on true
        left join lateral (
            select message_json(messages) as message from messages
            where conversation_id = conversation and sender = author and client_id = asked.client_id limit 1
        ) earlier on true
    ), numbered as materialized (
        select judged.*, before.last_seq + row_number() over in_turn as seq, before.rev + row_number() over in_turn as rev,
               before.last_seq + count(*) over (partition by conversation) as last_seq,
               locked_at + row_number() over in_turn * interval '1 microsecond' as sent_at
        from judged, lateral (select last_seq, rev from conversations where id = conversation limit 1) before
        where outcome = 'sent' window in_turn as (partition by conversation order by place)
    ), bumped as (
        update conversations
        set last_seq = latest.seq, rev = latest.rev, active_at = sent_at, push_is_due = true,
            unmailed_since = coalesce(unmailed_since, sent_at)
        from (select conversation, seq, rev, sent_at from numbered where seq = last_seq offset 0) latest
        where id = conversation
    ), stored as (
        insert into messages (conversation_id, seq, rev, sender, client_id, body, sent_at, reply_to, attachment_id, product_id)
        select conversation, seq, rev, author, client_id, body, sent_at, reply_to, attachment,
               case when product is not null then (select id from published_products where number_key = product) end
        from numbered
        returning conversation_id, seq,
                  case when num_nonnulls(reply_to, attachment_id, product_id) > 0 then message_json(messages) end as whole
    ), rich as materialized (
        select * from stored where whole is not null
    ), attached as (
        update attachments set is_sent = true where id = any (array(select attachment from numbered where attachment is not null))
    ), marked as (
        -- Whoever answers has read what came before. What is first in an inbox already keeps its place
        -- in the index, and the inbox takes its time from the conversation.
        update members
        set read_seq = greatest(read_seq, read_to), has_written = has_written or is_author,
            own_past_mark = case when read_to is null then own_past_mark else 0 end + own_after,
            unread = case
                when other_id is null then 0
                else last_seq - coalesce(read_to, read_seq + own_past_mark) - own_after
            end,
            active_at = case
                when other_id is null then null
                when active_at is null or exists (
                    select from members newer
                    where user_id = person and active_at >= members.active_at and conversation_id <> conversation offset 0
                ) then latest
                else active_at
            end
        from (
            select conversation, person, bool_or(person = author) as is_author, max(last_seq) as last_seq, max(sent_at) as latest,
                   max(read_to) filter (where person = author) as read_to,
                   count(*) filter (where person = author and seq > coalesce(read_to, 0)) as own_after
            from (
                select conversation, author, other_id, seq, last_seq, sent_at,
                       max(seq) filter (where not leaves_unread or read_seq = seq - 1)
                           over (partition by conversation, author) as read_to
                from numbered
            ) sent, lateral (values (author), (other_id)) pair (person)
            where person is not null group by conversation, person
        ) marks
        where conversation_id = conversation and user_id = person
    )
    select outcome, seq, rev, sent_at, name, is_staff, picture_id, whole, recipients from (
        select place, outcome, null::bigint, null::bigint, null::timestamptz, null, null::boolean, null::uuid,
               case when outcome = 'repeat' then earlier end, null::uuid[]
        from judged where outcome <> 'sent'
        union all
        select place, outcome, seq, rev, sent_at, writer.*,
               (select whole from rich where conversation_id = conversation and rich.seq = numbered.seq),
               case when other_id is null then array(select user_id from members where conversation_id = conversation)
                    else array[author, other_id] end
        from numbered, lateral (
            select users.name, is_staff, picture_id from users join roles on roles.name = role where id = author limit 1
        ) writer
    ) answers (place, outcome, seq, rev, sent_at, name, is_staff, picture_id, whole, recipients)
    order by place;
end
$$;
