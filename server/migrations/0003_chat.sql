create table conversations (
    id uuid primary key,
    -- In order, so that a pair has one conversation whoever starts it.
    first_user uuid not null references users,
    second_user uuid not null references users,
    -- A message takes its numbers by updating this row, whose lock puts them in commit order.
    last_seq bigint not null default 0,
    rev bigint not null default 0,
    created_at timestamptz not null default now(),
    check (first_user < second_user),
    unique (first_user, second_user)
);

create table members (
    conversation_id uuid not null references conversations on delete cascade,
    user_id uuid not null references users,
    read_seq bigint not null default 0,
    unread bigint not null default 0,
    -- Null keeps it out of the inbox of someone who has not been written to yet.
    active_at timestamptz,
    primary key (conversation_id, user_id)
);
create index members_inbox on members (user_id, active_at, conversation_id);

create table messages (
    conversation_id uuid not null references conversations on delete cascade,
    seq bigint not null,
    rev bigint not null,
    sender uuid not null references users,
    client_id uuid not null,
    body text not null,
    sent_at timestamptz not null,
    edited_at timestamptz,
    deleted boolean not null default false,
    primary key (conversation_id, seq),
    unique (conversation_id, rev),
    constraint messages_are_sent_once unique (conversation_id, sender, client_id)
);

-- FORCE binds the tables' owner too.
alter table conversations enable row level security, force row level security;
alter table members enable row level security, force row level security;
alter table messages enable row level security, force row level security;

create policy own on conversations
    using (actor_is_system() or actor_id() in (first_user, second_user));

create policy of_own_conversations on members
    using (exists (select from conversations where id = conversation_id));

create policy of_own_conversations on messages
    using (exists (select from conversations where id = conversation_id))
    with check (
        (actor_is_system() or sender = actor_id())
        and exists (select from conversations where id = conversation_id)
    );
