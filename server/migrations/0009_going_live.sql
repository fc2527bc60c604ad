-- A node that has nothing to do asks nothing, so whatever makes work says so.
create function announce_work() returns trigger language plpgsql as $$
begin
    perform pg_notify('showroom_work', tg_argv[0]);
    return null;
end
$$;

create trigger announces_work after insert or update of due_at on outbox
    for each row execute function announce_work('mail');
create trigger announces_work after insert or update of state on imports
    for each row when (new.state in ('checking', 'applying', 'undoing')) execute function announce_work('imports');
create trigger frees_its_feed after delete or update of state on imports
    for each row when (old.feed_id is not null) execute function announce_work('feeds');
create trigger announces_work after insert or update of due_at on feeds
    for each row execute function announce_work('feeds');
create trigger announces_work after insert on picture_jobs
    for each statement execute function announce_work('pictures');
create trigger announces_retry after update of state on picture_jobs
    for each row when (new.state = 'waiting') execute function announce_work('pictures');

-- One that rests has no heartbeat, and is not taken for dead because of that.
alter table nodes add is_resting boolean not null default false;
create trigger is_roused after update of is_resting on nodes
    for each row when (old.is_resting and not new.is_resting) execute function announce_work('nodes');

create table acme_accounts (
    directory text primary key,
    credentials jsonb not null
);

create table certificates (
    directory text not null,
    names text[] not null,
    -- Both in PEM.
    chain text,
    private_key text,
    expires_at timestamptz,
    -- When to ask for the next.
    due_at timestamptz not null default now(),
    tried_at timestamptz,
    failures integer not null default 0,
    last_error text,
    is_rate_limited boolean not null default false,
    -- Each open challenge's answer, by its token, so that any node can give it.
    challenges jsonb not null default '{}',
    primary key (directory, names)
);

create trigger announces_work after update of chain on certificates
    for each row execute function announce_work('certificate');

create table backup_schedule (
    is_the_only_row boolean primary key default true check (is_the_only_row),
    taken_at timestamptz,
    file text,
    bytes bigint,
    failed_at timestamptz,
    last_error text,
    admins_told_at timestamptz
);

insert into backup_schedule default values;

-- Why the last email was given up, until another goes out.
create unlogged table lost_mail (
    is_the_only_row boolean primary key default true check (is_the_only_row),
    cause text not null
);

-- Joined by the account's password, and so ended by a new one.
alter table provider_identities add is_by_password boolean not null default false;

alter table settings add staff_need_two_step boolean not null default false;

-- Staff who must have two-step login, and lack it, can do nothing but look after their account.
create function owes_two_step(who users) returns boolean language sql stable as $$
    select who.totp_last_step is null and not who.is_service
        and (select staff_need_two_step from settings)
        and (select is_staff from roles where name = who.role)
$$;

-- The addresses that a deleted person had, in lower case, each with the last entry in which it is theirs.
create table former_addresses (
    address text collate "C" not null,
    user_id uuid not null references users,
    last_entry bigint not null,
    primary key (address, user_id)
);

create function note_former_addresses(person uuid) returns void language sql as $$
    insert into former_addresses
    select lower(subject), person, max(id) from audit_log
    where actor_id = person and action in ('user.email', 'user.deleted')
      and lower(subject) = lower(actor)
    group by lower(subject)
    on conflict do nothing
$$;

select set_config('showroom.system', 'on', true);
select note_former_addresses(id) from users where deleted_at is not null;
