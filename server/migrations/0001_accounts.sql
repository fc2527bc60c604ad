-- Who the transaction acts for. Outside a transaction that says so, it is nobody.
create function actor_id() returns uuid language sql stable as $$
    select nullif(current_setting('showroom.actor', true), '')::uuid
$$;

-- Jobs and backups see every row: a backup filtered by a policy would lose data silently.
create function actor_is_system() returns boolean language sql stable as $$
    select coalesce(current_setting('showroom.system', true) = 'on', false)
$$;

create table roles (
    name text primary key,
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
create table users (
    id uuid primary key,
    name text not null,
    name_key text collate "C" not null,
    email text not null,
    email_key text collate "C" not null constraint users_email_is_unique unique,
    email_verified_at timestamptz,
    password_hash text not null,
    role text not null constraint users_role_exists references roles,
    created_at timestamptz not null default now()
);
create index users_by_name on users (name_key, id);
create index users_by_role on users (role);

create table sessions (
    id uuid primary key,
    secret_hash bytea not null unique,
    user_id uuid references users on delete cascade,
    data jsonb not null,
    created_at timestamptz not null default now(),
    expires_at timestamptz not null
);
create index sessions_by_user on sessions (user_id);

create table tokens (
    id uuid primary key,
    secret_hash bytea not null unique,
    user_id uuid not null references users on delete cascade,
    scopes text[] not null,
    created_at timestamptz not null default now(),
    expires_at timestamptz not null
);
create index tokens_by_user on tokens (user_id);

-- The one-time links that create the first admin.
create table setup_links (
    secret_hash bytea primary key,
    expires_at timestamptz not null
);
