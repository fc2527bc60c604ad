create extension if not exists pg_trgm;

drop function visible_products;
drop view published_products;

alter table products
    drop constraint products_number_is_unique,
    drop column search_text,
    add column category text collate "C",
    add column contact_id uuid references users,
    -- One level deep: a variant has no variants, and is in the bin whenever its product is.
    add column variant_of uuid references products on delete set null,
    add column deleted_at timestamptz,
    add column name_key text collate "C" not null default '',
    -- Made by the app, so that it does not depend on the database's locale. At its start the app
    -- fills in this and `name_key` wherever this is null.
    add column terms tsvector;

-- A product in the bin gives up its number.
create unique index products_number_is_unique on products (number_key) where deleted_at is null;
create index products_by_status on products (is_published, number_key) where deleted_at is null;
create index products_by_name on products (name_key, number_key) where deleted_at is null;
create index products_by_price on products (coalesce(price, -1), number_key) where deleted_at is null;
create index products_by_stock on products (coalesce(stock, -1), number_key) where deleted_at is null;
create index products_by_category on products (category, number_key) where deleted_at is null and category is not null;
create index products_by_parent on products (variant_of, number_key) where variant_of is not null;
create index products_in_bin on products (deleted_at, id) where deleted_at is not null;
create index products_by_terms on products using gin (terms);
create index products_without_terms on products (id) where terms is null;

-- No plan depends on them, and they are most of what analysing the table would cost.
alter table products alter column terms set statistics 0, alter column details set statistics 0;

create view current_products as select * from products where deleted_at is null;

-- A variant would give its product away, so it is hidden while that is a draft.
create view published_products as
    select * from current_products own
    where is_published and (variant_of is null or (select is_published from products where id = own.variant_of));

-- The planner inlines it, so the indexes still apply.
create function visible_products(with_drafts boolean) returns setof products language sql stable as $$
    select * from published_products where not with_drafts
    union all
    select * from current_products where with_drafts
$$;

-- Every word that a product has held. It widens a search, and is never shown.
create table search_words (
    word text collate "C" primary key,
    -- In some locales pg_trgm sees only ASCII letters.
    in_ascii text not null
);
create index search_words_by_trigram on search_words using gin (in_ascii gin_trgm_ops) with (fastupdate = off);

-- Only the owner may do these, and the app may be running as another role.
create function settle_products() returns void language plpgsql security definer set search_path from current as $$
begin
    perform gin_clean_pending_list('products_by_terms');
    analyze products, search_words, product_history (import_id, version, event);
end
$$;

-- Open pages compare these with what they show. `published` ignores changes to drafts.
create table catalogue_revisions (
    is_the_only_row boolean primary key default true check (is_the_only_row),
    published bigint not null default 0,
    overall bigint not null default 0
);
insert into catalogue_revisions default values;

create table former_numbers (
    number_key bytea primary key,
    product_id uuid not null references products on delete cascade
);
create index former_numbers_by_product on former_numbers (product_id);

-- A product as it was at each version. Its ids are plain: what they name may be gone, and checking
-- them would slow an import.
create table product_history (
    product_id uuid not null,
    version integer not null,
    at timestamptz not null default now(),
    author_id uuid,
    event text not null,
    import_id uuid,
    number text not null,
    name text not null,
    details text not null,
    price numeric(16, 4),
    stock integer,
    is_published boolean not null,
    category text,
    contact_id uuid,
    variant_of uuid,
    primary key (product_id, version)
);
create index product_history_by_import on product_history (import_id, product_id) where import_id is not null;

insert into product_history (product_id, version, at, event, number, name, details, price, stock, is_published)
    select id, version, updated_at, case version when 1 then 'created' else 'changed' end,
           number, name, details, price, stock, is_published
    from products;

-- What to call a product that something was a variant of. One in the bin gets a number that matches
-- nothing, because another product may have taken its own.
create function parent_number(parent uuid) returns text language sql stable strict as $$
    select number || case when deleted_at is null then '' else ' (in the bin)' end from products where id = parent
$$;

-- Whether a product has no later version but from imports that were undone.
create function is_as_imported(product uuid, imported integer) returns boolean language sql stable as $$
    select not exists (
        select from product_history later
        where product_id = product and version > imported
          and not exists (
              select from product_history undoing
              where undoing.product_id = product and undoing.event = 'import_undone' and undoing.import_id = later.import_id
          )
    )
$$;

create table product_pictures (
    id uuid primary key,
    product_id uuid not null references products on delete cascade,
    position integer not null,
    alt text not null,
    -- Of the largest file.
    width integer not null,
    height integer not null,
    widths integer[] not null,
    media_type text not null
);
create index product_pictures_in_order on product_pictures (product_id, position);

create table product_picture_files (
    picture_id uuid not null references product_pictures on delete cascade,
    width integer not null,
    bytes bytea not null,
    primary key (picture_id, width)
);
alter table product_picture_files alter column bytes set storage external;

create function pictures_of(product uuid) returns jsonb language plpgsql stable as $$
begin
    return (
        select coalesce(jsonb_agg(
            jsonb_build_object('id', id, 'alt', alt, 'width', width, 'height', height, 'widths', widths)
            order by position), '[]')
        from product_pictures where product_id = product
    );
end
$$;

create table comments (
    id uuid primary key,
    product_id uuid not null references products on delete cascade,
    parent_id uuid,
    -- Sorts the newest thread first, and each reply after what it answers.
    path bigint[] not null,
    author_id uuid not null references users,
    -- Null once it is deleted.
    body text,
    created_at timestamptz not null default now(),
    edited_at timestamptz
);
create index comments_in_order on comments (product_id, path, id);
create index comments_by_author on comments (author_id, id);

-- One whose state ends in -ing is a job, which a node claims for a few seconds at a time.
create table imports (
    id uuid primary key,
    file_name text not null,
    state text not null,
    options jsonb not null default '{}',
    -- Who last asked for something to be done with it.
    requester jsonb not null,
    report jsonb,
    -- Why the last step failed, or what an undo left alone.
    remark text,
    percent integer not null default 0,
    claim uuid,
    claimed_until timestamptz not null default '-infinity',
    attempts integer not null default 0,
    created_at timestamptz not null default now()
);
create index imports_waiting on imports (id) where state in ('checking', 'applying', 'undoing');

create table import_pieces (
    import_id uuid not null references imports on delete cascade,
    position integer not null,
    bytes bytea not null,
    primary key (import_id, position)
);
alter table import_pieces alter column bytes set storage external;
