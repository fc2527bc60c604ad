-- Who the transaction acts for. Outside a transaction that says so, it is nobody.
create function actor_id() returns uuid language sql stable as $$
    select nullif(current_setting('showroom.actor', true), '')::uuid
$$;

-- Jobs and backups see every row: a backup filtered by a policy would lose data silently.
create function actor_is_system() returns boolean language sql stable as $$
    select coalesce(current_setting('showroom.system', true) = 'on', false)
$$;

create table roles (
    name text constraint roles_name_is_unique primary key,
    permissions text[] not null,
    is_built_in boolean not null default false,
    -- Anyone who may do more than a customer wears the staff badge.
    is_staff boolean not null generated always as (not permissions <@ '{chat,comment}') stored
);

insert into roles (name, is_built_in, permissions) values
    ('viewer', true, '{chat,comment}'),
    ('support', true, '{chat,comment,answer_questions,moderate}'),
    ('editor', true, '{chat,comment,maintain_products,publish_products,import_products,export_products}'),
    ('admin', true, '{chat,comment,answer_questions,moderate,maintain_products,publish_products,
        import_products,export_products,manage_people,manage_roles,manage_tokens,manage_settings,read_audit_log}');

-- The *_key columns are folded by the app, so that they do not depend on the database's locale.
-- A deleted user's row stays, emptied, because the other side of a conversation keeps it.
create table users (
    id uuid primary key,
    name text not null,
    name_key text collate "C" not null,
    email text not null,
    email_key text collate "C" not null constraint users_email_is_unique unique,
    email_verified_at timestamptz,
    -- Null for a service account, and for someone who only signs in through a provider.
    password_hash text,
    -- Rises with each new password, so that a login that checked the old one cannot finish.
    password_version integer not null default 0,
    role text not null constraint users_role_exists references roles,
    is_service boolean not null default false,
    picture_id uuid,
    totp_secret bytea,
    -- Null until the first code has been accepted, which is what turns the second step on.
    totp_last_step bigint,
    suspended_until timestamptz,
    is_banned boolean not null default false,
    created_at timestamptz not null default now(),
    deleted_at timestamptz
);
create index users_by_name on users (name_key, id);
create index users_by_role on users (role);

create function is_active(who users) returns boolean language sql stable as $$
    select who.deleted_at is null and not who.is_banned
        and (who.suspended_until is null or who.suspended_until <= now())
$$;

create table user_pictures (
    id uuid primary key,
    user_id uuid not null unique references users,
    png bytea not null
);

-- One with no user holds a login that is halfway through.
create table sessions (
    id uuid primary key,
    secret_hash bytea not null unique,
    user_id uuid references users,
    data jsonb not null,
    browser text not null default '',
    address text not null default '',
    created_at timestamptz not null default now(),
    last_used_at timestamptz not null default now(),
    expires_at timestamptz not null
);
create index sessions_by_user on sessions (user_id);

-- The browsers that someone has logged in from. Strangers' guesses do not count against these.
create table devices (
    secret_hash bytea not null,
    user_id uuid not null references users,
    last_used_at timestamptz not null default now(),
    primary key (secret_hash, user_id)
);
create index devices_by_user on devices (user_id);

create table tokens (
    id uuid primary key,
    secret_hash bytea not null unique,
    user_id uuid not null references users,
    name text not null,
    scopes text[] not null,
    created_at timestamptz not null default now(),
    expires_at timestamptz not null
);
create index tokens_by_user on tokens (user_id);

create table recovery_codes (
    user_id uuid not null references users,
    secret_hash bytea not null,
    primary key (user_id, secret_hash)
);

-- Who someone is at an OpenID Connect provider.
create table provider_identities (
    issuer text not null,
    subject text not null,
    user_id uuid not null references users,
    primary key (issuer, subject)
);
create index provider_identities_by_user on provider_identities (user_id);

create table invitations (
    id uuid primary key,
    email text not null,
    email_key text collate "C" not null unique,
    role text not null references roles on delete cascade,
    invited_by uuid references users,
    expires_at timestamptz not null
);

-- Single-use links. `email` is the address that one was sent to.
create table links (
    secret_hash bytea primary key,
    purpose text not null,
    user_id uuid references users,
    invitation_id uuid references invitations on delete cascade,
    email text not null,
    expires_at timestamptz not null
);
create index links_by_user on links (user_id);

-- A row says what to send, not its text: a link is made as it goes out, so it is never stored plain.
create table outbox (
    id uuid primary key,
    recipient text not null,
    user_id uuid references users,
    letter jsonb not null,
    attempts integer not null default 0,
    last_error text,
    created_at timestamptz not null default now(),
    due_at timestamptz not null default now()
);
create index outbox_by_due on outbox (due_at);

-- Rate limits that every node shares. Losing them in a crash does no harm.
create unlogged table throttles (
    key bytea primary key,
    -- When everything that has been spent will have been earned back.
    rested_at timestamptz not null
);
