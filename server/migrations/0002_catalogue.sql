create table settings (
    is_the_only_row boolean primary key default true check (is_the_only_row),
    currency text not null
);

create table products (
    id uuid primary key,
    number text not null,
    -- Equal for numbers that differ only in case, and in natural order: 2 before 10.
    number_key bytea not null constraint products_number_is_unique unique,
    name text not null,
    details text not null,
    -- Null is unknown, which is not zero.
    price numeric(16, 4) check (price >= 0),
    stock integer check (stock >= 0),
    is_published boolean not null,
    -- The number, name and details without case or accents.
    search_text text not null,
    version integer not null default 1,
    created_at timestamptz not null default now(),
    updated_at timestamptz not null default now()
);

create view published_products as select * from products where is_published;

-- Every read goes through this. The planner inlines it, so the indexes still apply.
create function visible_products(with_drafts boolean) returns setof products language sql stable as $$
    select * from published_products
    union all
    select * from products where with_drafts and not is_published
$$;
