-- The chat's tables: users 2n and 2n+1 share conversation n. The pages read Showroom's own tables.
create table peer_conversations (
    id bigint primary key,
    last_seq bigint not null default 0,
    last_message text,
    last_at timestamptz
);
insert into peer_conversations (id) select generate_series(0, 9999);

create table peer_messages (
    conversation_id bigint not null references peer_conversations,
    seq bigint not null,
    sender bigint not null,
    client_id uuid not null,
    body text not null,
    sent_at timestamptz not null default now(),
    primary key (conversation_id, seq),
    unique (conversation_id, sender, client_id)
);
analyze peer_conversations;
