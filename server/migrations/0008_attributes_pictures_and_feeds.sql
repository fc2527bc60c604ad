alter table products
    add column sale_price numeric(16, 4) check (sale_price >= 0),
    add column brand text,
    add column barcode text,
    add column tags text[] not null default '{}',
    -- Texts by the ids of `attributes`, so that renaming one rewrites no product.
    add column attributes jsonb not null default '{}';
alter table products alter column tags set statistics 0;

alter table product_history
    add column sale_price numeric(16, 4),
    add column brand text,
    add column barcode text,
    add column tags text[] not null default '{}',
    add column attributes jsonb not null default '{}';

-- Lists sort and filter by what a customer pays.
drop index products_by_price;
create index products_by_price on products (coalesce(least(price, sale_price), -1), number_key) where deleted_at is null;
create index products_by_attribute on products using gin (attributes jsonb_path_ops) where attributes <> '{}';

-- Sorts what products' writes have left in the two inverted indexes' lists. Another connection can do it while
-- they are being written. Only the owner may, and the app may be running as another role.
create function merge_pending_entries() returns void language plpgsql security definer set search_path from current as $$
begin
    perform gin_clean_pending_list('products_by_terms'), gin_clean_pending_list('products_by_attribute');
end
$$;

create or replace function settle_products() returns void language plpgsql security definer set search_path from current as $$
begin
    analyze products, search_words, product_history (import_id, version, event);
    perform merge_pending_entries();
end
$$;

-- A product's terms now name each category above its own.
update products set terms = null where category like '% > %';

create or replace view current_products as select * from products where deleted_at is null;

create or replace view published_products as
    select * from current_products own
    where is_published and (variant_of is null or (select is_published from products where id = own.variant_of));

create or replace view product_cards as
    select number_key, variant_of, number, name, left(details, 600) as start, price, stock,
           case when price is null then (
               select min(least(price, sale_price)) from current_products where variant_of = own.id and is_published
           ) end as lowest_price,
           case when exists (select from product_pictures where product_id = own.id offset 0) then pictures_of(id) -> 0 end
               as picture,
           sale_price
    from published_products own;

-- A row outlives its last value, because products' histories name it.
create table attributes (
    -- Counted up under the catalogue's lock. It is text, as a key in JSON is.
    id text collate "C" primary key,
    name text not null,
    name_key text collate "C" not null unique,
    is_public boolean not null default false,
    position integer not null,
    is_retired boolean not null default false,
    -- For a name that was changed or merged: where what a file brings under it goes.
    successor text collate "C" references attributes
);

create function named_attributes(stored jsonb, with_private boolean) returns jsonb language plpgsql stable as $$
begin
    return (
        select coalesce(jsonb_object_agg(name, value), '{}')
        from jsonb_each(stored), lateral (select name, is_public from attributes where id = key collate "C" limit 1) known
        where with_private or is_public
    );
end
$$;

-- Categories that are not here come after those that are, by name.
create table category_positions (
    category text collate "C" primary key,
    position integer not null
);

-- Of the file as it came, so that the same one is not added twice.
alter table product_pictures add column source_hash bytea;

-- A picture to fetch or to take from an upload, and then what came of it.
create table picture_jobs (
    -- An import's id, or an upload's own.
    batch uuid not null,
    place integer not null,
    product_id uuid references products on delete cascade,
    -- A URL, or a file's name.
    source text collate "C" not null,
    -- Blank for a file.
    host text collate "C" not null,
    alt text not null default '',
    file bytea,
    state text not null default 'waiting' check (state in ('waiting', 'added', 'known', 'failed')),
    attempts integer not null default 0,
    due_at timestamptz not null default now(),
    -- While this is so and `due_at` has not come, a node is at work on it.
    is_claimed boolean not null default false,
    cause text,
    picture_id uuid,
    primary key (batch, place)
);
alter table picture_jobs alter column file set storage external;
create index picture_jobs_in_turn on picture_jobs (host, batch, place) where state = 'waiting';
create index picture_jobs_claimed on picture_jobs (host) where is_claimed;
create index picture_jobs_by_product on picture_jobs (product_id);
create index picture_jobs_by_source on picture_jobs using hash (source) where state = 'added';

create table feeds (
    id uuid primary key,
    url text not null,
    every_hours integer not null,
    price_limit integer not null,
    -- Those of the last run that a person applied. Null until there has been one.
    options jsonb,
    -- As in `import_choices`.
    chosen_key bytea,
    -- How many rows that run skipped.
    most_skipped integer not null default 0,
    -- Whom it runs for. Null is the command line.
    owner_id uuid references users,
    due_at timestamptz not null default now(),
    is_fetching boolean not null default false,
    last_run_at timestamptz,
    remark text
);

alter table imports
    add column feed_id uuid references feeds on delete set null,
    -- Whether it came through the page, where choices are remembered.
    add column recalls_choices boolean not null default false,
    -- A hash of the headings, as they were read before anything was chosen.
    add column headings_key bytea,
    add column has_recalled boolean not null default false,
    -- The skipped rows, as CSV.
    add column bad_rows bytea;
create index imports_by_feed on imports (feed_id) where feed_id is not null;

create table import_choices (
    headings_key bytea primary key,
    options jsonb not null,
    -- Options name columns by place, so they hold only if they lead to the headings of this hash.
    chosen_key bytea not null
);
