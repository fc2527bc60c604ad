select set_config('showroom.system', 'on', true);

-- A room is a conversation with a name, and no pair.
alter table conversations
    alter column first_user drop not null,
    alter column second_user drop not null,
    add column name text,
    add column name_key text collate "C",
    add column is_public boolean not null default false,
    add column join_key text unique,
    add column active_at timestamptz not null default now(),
    -- Jobs for the notifier: a message has come since it last looked.
    add column push_is_due boolean not null default false,
    add column unmailed_since timestamptz,
    add check ((name is null) = (first_user is not null and second_user is not null)),
    set (fillfactor = 80);
create index public_rooms on conversations (name_key, id) where is_public;
create index conversations_to_push on conversations (id) where push_is_due;
create index conversations_to_mail on conversations (unmailed_since) where unmailed_since is not null;

-- A message to a room updates only its sender's row. There, `unread` and `active_at` are worked out
-- from the conversation.
alter table members
    -- Null in a room.
    add column other_id uuid,
    add column role text not null default 'writer' check (role in ('reader', 'writer', 'admin')),
    -- How many of the messages past `read_seq` are their own, which went out while they were not looking.
    add column own_past_mark bigint not null default 0,
    add column is_muted boolean not null default false,
    add column is_pinned boolean not null default false,
    add column has_written boolean not null default false,
    -- No second email goes out until they have read this far.
    add column mailed_seq bigint not null default 0,
    -- For the index, which then need not change with each count.
    add column has_unread boolean not null generated always as (unread > 0) stored,
    set (fillfactor = 80);

update members
set other_id = case user_id when first_user then second_user else first_user end,
    has_written = exists (select from messages where conversation_id = id and sender = user_id)
from conversations where id = conversation_id;

-- Partial, so that the planner cannot take it for a lookup of one membership, and read a whole inbox for that.
drop index members_inbox;
create index members_inbox on members (user_id, active_at, conversation_id) where active_at is not null;
create index members_of_rooms on members (user_id) where other_id is null;
create index members_with_pins on members (user_id) where is_pinned;
create index members_with_unread on members (user_id) where has_unread;

-- So that leaving and joining again is no way round an admin's decision. A null role bars them.
create table former_members (
    conversation_id uuid not null references conversations on delete cascade,
    user_id uuid not null references users,
    role text check (role in ('reader', 'writer', 'admin')),
    primary key (conversation_id, user_id)
);

create table attachments (
    id uuid primary key,
    -- Plain, because a reported file outlives its room.
    conversation_id uuid not null,
    uploader uuid not null references users,
    name text not null,
    -- Null for anything but a picture that was decoded and encoded afresh.
    media_type text,
    width integer,
    height integer,
    bytes bytea not null,
    -- False until its message is sent, and again once that is deleted.
    is_sent boolean not null default false,
    created_at timestamptz not null default now()
);
alter table attachments alter column bytes set storage external;
create index attachments_by_conversation on attachments (conversation_id);
create index attachments_not_sent on attachments (created_at) where not is_sent;

-- The ids are plain, which spares each message five checks. Only a member can send, so the conversation
-- and the sender are there; what the others name may be gone.
alter table messages
    drop constraint messages_conversation_id_fkey,
    drop constraint messages_sender_fkey,
    add column reply_to bigint,
    add column attachment_id uuid,
    add column product_id uuid,
    add column is_pinned boolean not null default false;
create index pinned_messages on messages (conversation_id, seq) where is_pinned;

create table blocks (
    blocker uuid not null references users,
    blocked uuid not null references users,
    primary key (blocker, blocked)
);

-- A copy, so that moderators need no way into the conversation.
create table reports (
    id uuid primary key,
    reporter uuid not null references users,
    author uuid not null references users,
    conversation_id uuid not null,
    seq bigint not null,
    body text not null,
    attachment_id uuid references attachments on delete set null,
    sent_at timestamptz not null,
    reason text not null,
    unique (conversation_id, seq, reporter)
);
create index reports_by_attachment on reports (attachment_id) where attachment_id is not null;

-- Apart from `users`, whose rows are locked for longer.
create table chat_profiles (
    user_id uuid primary key references users,
    last_seen_at timestamptz,
    wants_email boolean not null default true,
    -- It can do nothing but turn that off.
    unsubscribe_key uuid not null unique default gen_random_uuid()
);

create unlogged table nodes (
    id uuid primary key,
    seen_at timestamptz not null,
    -- The process id of its listening connection, which ends the moment that the node is killed.
    listener integer not null
);

-- A row for each node on which someone has a socket.
create unlogged table presence (
    user_id uuid not null,
    node_id uuid not null,
    primary key (user_id, node_id)
);

-- It ends with its session, so the next person at that browser gets nothing.
create table push_subscriptions (
    session_id uuid primary key references sessions on delete cascade,
    user_id uuid not null references users,
    endpoint text not null,
    public_key bytea not null,
    auth_secret bytea not null
);
create index push_subscriptions_by_user on push_subscriptions (user_id);

create table pushes (
    session_id uuid not null references push_subscriptions on delete cascade,
    conversation_id uuid not null references conversations on delete cascade,
    attempts integer not null default 0,
    due_at timestamptz not null,
    primary key (session_id, conversation_id)
);
create index pushes_by_due on pushes (due_at);

alter table settings
    add column customers_write_to_staff_only boolean not null default false,
    add column push_key bytea;

create index outbox_by_user on outbox (user_id);
create index deleted_users on users (deleted_at) where deleted_at is not null;

create function is_current(session sessions) returns boolean language sql stable as $$
    select session.expires_at > now() and session.last_used_at > now() - interval '14 days'
$$;

-- A policy cannot read its own table, so a room's other members are listed by the system, for a member.
drop policy of_own_conversations on members;
create policy own on members using (actor_is_system() or actor_id() in (user_id, other_id));

alter policy own on conversations using (
    actor_is_system()
    or actor_id() in (first_user, second_user)
    or (select true from members where conversation_id = id and user_id = actor_id())
);

create function is_member_of(conversation uuid) returns boolean language plpgsql stable as $$
begin
    return exists (select from members where conversation_id = conversation and user_id = actor_id());
end
$$;

alter policy of_own_conversations on messages
    using (actor_is_system() or is_member_of(conversation_id))
    with check (actor_is_system() or is_member_of(conversation_id));
create policy in_own_name on messages as restrictive for insert with check (actor_is_system() or sender = actor_id());

alter table attachments enable row level security, force row level security;
create policy of_own_conversations on attachments
    using (actor_is_system() or (is_member_of(conversation_id) and (is_sent or uploader = actor_id())));

create function person_json(person uuid) returns jsonb language plpgsql stable as $$
begin
    return (
        select jsonb_build_object('id', users.id, 'name', users.name, 'staff', is_staff, 'picture', picture_id)
        from users join roles on roles.name = role where users.id = person
    );
end
$$;

create function attachment_json(attachment uuid) returns jsonb language plpgsql stable strict as $$
begin
    return (
        select jsonb_build_object('id', id, 'name', name, 'size', length(bytes), 'width', width, 'height', height)
        from attachments where id = attachment
    );
end
$$;

-- A message as clients get it. A product that is no longer published is left out.
create function message_json(message messages) returns jsonb language plpgsql stable as $$
declare
    quote jsonb;
    product jsonb;
begin
    if message.reply_to is not null then
        select jsonb_build_object('seq', seq, 'rev', rev, 'name', name, 'text', left(body, 100), 'deleted', deleted)
        into quote from messages join users on id = sender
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
        'attachment', attachment_json(message.attachment_id), 'product', product
    );
end
$$;

-- Why a member may not write in a conversation, or null if they may. It must run as the system for a room.
create function bar_to_writing(member members) returns text language plpgsql stable as $$
declare
    staff uuid[];
begin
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

-- For a statement that is its own transaction, which spares the round trips of beginning and ending one.
create function unread_count(reader uuid) returns bigint language plpgsql set plan_cache_mode = force_generic_plan as $$
begin
    perform set_config('showroom.actor', reader::text, true);
    return (
        select coalesce(sum(unread), 0) from (
            select unread from members where user_id = reader and has_unread
            union all
            select (select last_seq from conversations where id = conversation_id) - read_seq - own_past_mark
            from members where user_id = reader and other_id is null
        ) counts
    );
end
$$;

-- Sends many messages in one round trip and one commit, and answers for each in order. No two of them may
-- share a client_id or an attachment. `whole` is given for a message that is more than its text.
--
-- A conversation's lock puts its messages in commit order, and is also taken by whoever removes a member.
-- The settings keep one plan, of lookups by key, for any number of messages and any size of table.
create function send_messages(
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
            case when own.user_id is null then 'outsider' when earlier.message is not null then 'repeat' end,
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
