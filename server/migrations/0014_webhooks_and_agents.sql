-- A UUID of version 7, which Postgres makes only from version 18 on. Twelve more bits of time keep a transaction's in order.
create or replace function ordered_id() returns uuid language sql volatile as $$
    select (lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4), 3, '0')
            || right(replace(gen_random_uuid()::text, '-', ''), 16))::uuid
    from (select (extract(epoch from clock_timestamp()) * 1000000)::bigint) clock (micros)
$$;

create table webhooks (
    id uuid primary key,
    url text not null,
    -- Signing needs it as it is.
    secret bytea not null,
    events text[] not null,
    is_enabled boolean not null default true,
    -- Why it was switched off, unless a person did that.
    cause text,
    -- Since its last success.
    failures integer not null default 0,
    failing_since timestamptz,
    paused_until timestamptz not null default '-infinity'
);

create table deliveries (
    id uuid primary key default ordered_id(),
    webhook_id uuid not null references webhooks on delete cascade,
    event text not null,
    body text not null,
    question_id uuid references questions on delete cascade,
    user_id uuid,
    state text not null default 'waiting' check (state in ('waiting', 'delivered', 'failed')),
    attempts integer not null default 0,
    outcome text,
    created_at timestamptz not null default now(),
    due_at timestamptz not null default now()
);
create index deliveries_in_order on deliveries (webhook_id, id);
create index deliveries_due on deliveries (webhook_id, due_at, id) where state = 'waiting';
create index deliveries_by_age on deliveries (due_at);
create index deliveries_by_question on deliveries (question_id) where question_id is not null;
create index deliveries_by_user on deliveries (user_id) where user_id is not null;
create trigger announces_work after insert on deliveries for each row execute function announce_work('webhooks');
create trigger announces_retry after update of attempts on deliveries for each row
    when (new.attempts = 0) execute function announce_work('webhooks');
create trigger announces_work after update of is_enabled on webhooks for each row execute function announce_work('webhooks');

-- One for each question: a later one takes its place.
create table draft_answers (
    question_id uuid primary key references questions on delete cascade,
    id uuid not null,
    author_id uuid not null references users,
    author text not null,
    body text not null,
    -- The last message that there was to read.
    after_seq bigint not null
);
alter table draft_answers enable row level security, force row level security;
create policy of_team on draft_answers using (actor_is_system() or (select may_answer(actor_id())));

create or replace function event_body(kind text, data jsonb) returns text language sql stable as $$
    select json_build_object(
        'type', kind, 'timestamp', to_char(now() at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), 'data', data
    )::text
$$;

-- A delivery for each webhook that wants this kind. It goes with the question or the person that it tells of.
create or replace function record_event(kind text, data jsonb, question uuid, person uuid) returns void language sql as $$
    insert into deliveries (webhook_id, event, body, question_id, user_id)
    select id, kind, event_body(kind, data), question, person from webhooks where is_enabled and kind = any (events)
    -- So that one which is being deleted is passed over, and does not fail the change.
    for key share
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
        'organisation', (select jsonb_build_object('id', id, 'name', name) from organisations where id = question.organisation_id),
        'shared', question.is_shared,
        'product', (select jsonb_build_object('number', number, 'name', name) from current_products where id = question.product_id),
        'labels', question.labels, 'asked_at', question.asked_at, 'active_at', question.active_at,
        'read_seq', question.read_seq, 'overdue', question.is_overdue, 'bounce', question.bounce,
        'has_draft', exists (select from draft_answers where question_id = question.id),
        'unread', (
            select count(*) from messages
            where conversation_id = question.id and seq > question.read_seq and not is_answer and not deleted
        ),
        'last_message', (select message_json(messages) from messages where conversation_id = question.id order by seq desc limit 1)
    );
end
$$;

-- By a trigger, because a message, a person and the loss of a role can each move a question on.
create or replace function record_question_change() returns trigger language plpgsql as $$
begin
    if exists (select from webhooks where is_enabled and 'question.changed' = any (events)) then
        perform record_event('question.changed', question_json(new) - 'last_message', new.id, null);
    end if;
    return null;
end
$$;
create trigger records_change after update of state, assignee, labels on questions for each row
    when (old.state <> new.state or old.assignee is distinct from new.assignee or old.labels <> new.labels)
    execute function record_question_change();
