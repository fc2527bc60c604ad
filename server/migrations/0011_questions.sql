-- Questions from customers, the team's inbox, email both ways, and words that hold a text for review.

alter table settings
    add takes_questions boolean not null default true,
    add opening_hours text not null default '',
    add alert_after_minutes integer not null default 240,
    add guests_kept_days integer not null default 180,
    add held_words text[] not null default '{}';

-- Someone who has asked without an account. One who wrote by email has no browser, and so no secret.
create table guests (
    id uuid primary key,
    secret_hash bytea unique,
    name text
);

-- A member, an uploader or a sender is now a user or a guest.
alter table members drop constraint members_user_id_fkey;
alter table attachments drop constraint attachments_uploader_fkey;

-- What was said before someone joined a room counts as read, but they are not listed as having read it.
alter table members add joined_seq bigint not null default 0;

-- A question's members are on the customer's side, each with the company as `other_id`. The team needs no rows.
alter table conversations
    add is_question boolean not null default false,
    drop constraint conversations_check1,
    add constraint conversations_are_of_one_kind check (
        (name is not null)::integer + (first_user is not null and second_user is not null)::integer + is_question::integer = 1
    );

-- `folded` is an email's quoted history and signature.
alter table messages add is_answer boolean not null default false, add folded text;

-- Nearly everyone is a viewer, a built-in role that can never answer. Saying so keeps this off the other users.
create index users_beyond_viewers on users (role) where role <> 'viewer';
create view answerers as
select users.id, users.name, name_key, email, is_service
from users join roles on roles.name = role
where role <> 'viewer' and 'answer_questions' = any (permissions) and is_active(users);

create table questions (
    id uuid primary key references conversations on delete cascade,
    version bigint not null default 1,
    customer_id uuid not null,
    -- Of its first message, so that asking twice is asking once.
    client_id uuid not null,
    -- As a guest typed it. It proves nothing.
    email text,
    network text,
    product_id uuid,
    state text not null check (state in ('open', 'waiting', 'closed', 'spam')),
    assignee uuid references users,
    -- The company, if nobody has it. Row-level security would keep a query off an index of this expression.
    holder uuid not null generated always as (coalesce(assignee, '00000000-0000-0000-0000-000000000000')) stored,
    labels text[] not null default '{}',
    asked_at timestamptz not null default now(),
    active_at timestamptz not null default now(),
    answered_at timestamptz,
    -- How far the team has read.
    read_seq bigint not null default 0,
    -- When the customer first wrote what the team has not read or been told of, and what it has not answered.
    untold_since timestamptz,
    waiting_since timestamptz,
    is_overdue boolean not null default false,
    -- When the team first wrote what may need an email, and how far emails have gone.
    unmailed_since timestamptz,
    mailed_seq bigint not null default 0,
    -- The mailboxes that have asked for no more. The asker cannot undo that by typing one again.
    stopped text[] not null default '{}',
    -- The Message-IDs of the thread: its first, and its latest.
    mail_ids text[] not null default '{}',
    reply_key uuid not null unique default gen_random_uuid(),
    stop_key uuid not null unique default gen_random_uuid(),
    bounce text
) with (fillfactor = 80);

create index questions_by_state on questions (state, active_at, id);
create index questions_by_holder on questions (state, holder, active_at, id);
create index questions_by_customer on questions (customer_id, id);
create index questions_by_age on questions (asked_at);
create index questions_answered on questions (answered_at) where answered_at is not null;
create index questions_to_tell_of on questions (untold_since) where untold_since is not null;
create index questions_to_watch on questions (waiting_since) where waiting_since is not null and not is_overdue;
create index questions_to_mail on questions (unmailed_since) where unmailed_since is not null;

-- Apart from the messages, so that nothing which a customer can read counts them. One with no author is a bounce.
create table question_notes (
    id uuid primary key,
    question_id uuid not null references questions on delete cascade,
    author_id uuid references users,
    body text not null,
    mentions uuid[] not null default '{}',
    written_at timestamptz not null default now()
);
create index question_notes_in_order on question_notes (question_id, id);

-- What a question is found by. Row-level security would keep a search off a GIN index, but not off these.
create table question_words (
    question_id uuid not null references questions on delete cascade,
    word text collate "C" not null,
    primary key (question_id, word)
);
create index questions_by_word on question_words (word, question_id);

-- Each opens one question, for as long as answers go to the address that it was sent to.
create table question_links (
    secret_hash bytea primary key,
    question_id uuid not null references questions on delete cascade,
    email text not null,
    expires_at timestamptz not null
);
create index question_links_by_question on question_links (question_id);

-- A hash of a customer's id, mailbox or network. It outlives the question that it was made on.
create table question_blocks (
    key bytea not null,
    question_id uuid not null,
    expires_at timestamptz not null,
    primary key (key, question_id)
);
create index question_blocks_by_question on question_blocks (question_id);

create table saved_replies (
    id uuid primary key,
    title text not null,
    body text not null
);

create table product_answers (
    id uuid primary key,
    product_id uuid not null references products on delete cascade,
    question text not null,
    answer text not null
);
create index product_answers_in_order on product_answers (product_id, id);
create constraint trigger revises_site after insert or update or delete on product_answers
    deferrable initially deferred for each row execute function revise_site();

-- So that an email which is delivered twice is stored once.
create table received_mail (
    key bytea primary key,
    received_at timestamptz not null default now()
);
create index received_mail_by_age on received_mail (received_at);

-- How far a mailbox has been read.
create table mailbox_marks (
    mailbox text primary key,
    validity bigint not null,
    last_uid bigint not null
);

alter table comments add is_held boolean not null default false;
create index held_comments on comments (id) where is_held and body is not null;

-- The text of a room's message, which is blank until a moderator lets it through.
create table held_messages (
    id uuid primary key,
    conversation_id uuid not null references conversations on delete cascade,
    sender uuid not null references users,
    client_id uuid not null,
    body text not null,
    unique (conversation_id, sender, client_id)
);

-- Who a customer's question is with. No user has this id.
create or replace function company_id() returns uuid language sql immutable as $$
    select '00000000-0000-0000-0000-000000000000'::uuid
$$;

create or replace function may_answer(person uuid) returns boolean language plpgsql stable as $$
begin
    return exists (select from answerers where id = person);
end
$$;

create or replace function is_answerer_of(conversation uuid) returns boolean language plpgsql stable as $$
begin
    return exists (select from conversations where id = conversation and is_question) and may_answer(actor_id());
end
$$;

-- Whose sockets hear of a conversation. It must run as the system.
create or replace function audience_of(conversation uuid) returns setof uuid language sql stable as $$
    select user_id from members where conversation_id = conversation
    union
    select id from answerers where (select is_question from conversations where id = conversation)
$$;

-- A user, a guest or the company.
create or replace function person_json(person uuid) returns jsonb language plpgsql stable as $$
declare
    found_user jsonb := (
        select jsonb_build_object('id', users.id, 'name', users.name, 'staff', is_staff, 'picture', picture_id)
        from users join roles on roles.name = role where users.id = person
    );
begin
    if found_user is not null or person is null then
        return found_user;
    end if;
    if person = company_id() then
        return jsonb_build_object('id', person, 'name', (select company_name from settings), 'staff', true);
    end if;
    return jsonb_build_object('id', person, 'name', coalesce((select name from guests where id = person), 'Guest'), 'staff', false);
end
$$;

create or replace function is_held(message messages) returns boolean language plpgsql stable as $$
begin
    return not message.deleted and exists (
        select from held_messages
        where (conversation_id, sender, client_id) = (message.conversation_id, message.sender, message.client_id)
    );
end
$$;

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

-- Why a member may not write in a conversation, or null if they may. It must run as the system for a room.
create or replace function bar_to_writing(member members) returns text language plpgsql stable as $$
begin
    if member.other_id = company_id() then
        return null;
    end if;
    if member.role = 'reader' then
        return 'reader';
    end if;
    if member.other_id is not null and exists (
        select from blocks where (blocker, blocked) in ((member.user_id, member.other_id), (member.other_id, member.user_id))
    ) then
        return 'blocked';
    end if;
    if (select customers_write_to_staff_only from settings) and not exists (
        select from members fellow join users on id = fellow.user_id join roles on roles.name = users.role
        where fellow.conversation_id = member.conversation_id and is_staff
          and (fellow.other_id is not null or fellow.role = 'admin' or id = member.user_id)
    ) then
        return 'staff_only';
    end if;
    return null;
end
$$;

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
        'product', (select jsonb_build_object('number', number, 'name', name) from current_products where id = question.product_id),
        'labels', question.labels, 'asked_at', question.asked_at, 'active_at', question.active_at,
        'read_seq', question.read_seq, 'overdue', question.is_overdue, 'bounce', question.bounce,
        'unread', (
            select count(*) from messages
            where conversation_id = question.id and seq > question.read_seq and not is_answer and not deleted
        ),
        'last_message', (select message_json(messages) from messages where conversation_id = question.id order by seq desc limit 1)
    );
end
$$;

-- Every node hears of each change when it commits, whatever made it, and tells the team's open inboxes.
create or replace function announce_question() returns trigger language plpgsql as $$
begin
    perform pg_notify('showroom_questions', coalesce(new.id, old.id)::text);
    if tg_op = 'UPDATE' then
        new.version := old.version + 1;
    end if;
    return coalesce(new, old);
end
$$;

-- Returns to the queue what is held by people who may no longer answer, in the transaction that took that from them.
create or replace function release_questions() returns trigger language plpgsql as $$
declare
    was_system text := coalesce(current_setting('showroom.system', true), '');
    people uuid[];
begin
    if tg_table_name = 'users' then
        people := array[new.id];
    else
        people := array(select id from users where role = new.name);
    end if;
    perform set_config('showroom.system', 'on', true);
    update questions set assignee = null
    where state in ('open', 'waiting')
      and holder = any (array(select person from unnest(people) person where not may_answer(person)));
    perform set_config('showroom.system', was_system, true);
    return null;
end
$$;

create trigger announces_change before insert or update or delete on questions
    for each row execute function announce_question();
create trigger announces_work after update of untold_since, waiting_since, unmailed_since on questions
    for each row execute function announce_work('questions');
create trigger releases_questions after update of role, is_banned, suspended_until, deleted_at on users
    for each row when (old.role <> 'viewer') execute function release_questions();
create trigger releases_questions after update of permissions on roles
    for each row execute function release_questions();

alter table questions enable row level security, force row level security;
alter table question_notes enable row level security, force row level security;
alter table question_words enable row level security, force row level security;

alter policy own on conversations using (
    actor_is_system()
    or actor_id() in (first_user, second_user)
    or (select true from members where conversation_id = id and user_id = actor_id())
    or (is_question and (select may_answer(actor_id())))
);
alter policy of_own_conversations on messages
    using (actor_is_system() or is_member_of(conversation_id) or is_answerer_of(conversation_id));
alter policy of_own_conversations on attachments
    using (actor_is_system() or (
        (is_member_of(conversation_id) or is_answerer_of(conversation_id)) and (is_sent or uploader = actor_id())
    ));
create policy of_team_or_customer on questions
    using (actor_is_system() or (select may_answer(actor_id())) or is_member_of(id))
    with check (actor_is_system() or (select may_answer(actor_id())));
create policy of_team on question_notes using (actor_is_system() or (select may_answer(actor_id())));
create policy of_team on question_words using (actor_is_system() or (select may_answer(actor_id())));
