alter table settings
    add column prices_shown text not null default 'always' check (prices_shown in ('always', 'signed_in', 'never')),
    add column stock_shown text not null default 'count' check (stock_shown in ('count', 'availability', 'nothing')),
    add column has_quote_list boolean not null default true,
    -- A group to a line, with commas between its words.
    add column synonyms text not null default '',
    add column headline text not null default '',
    add column introduction text not null default '',
    add column address text not null default '',
    add column phone text not null default '',
    add column public_email text not null default '';

-- The home page's picture, in each of its widths.
create table banner_files (
    width integer primary key,
    id uuid not null,
    height integer not null,
    media_type text not null,
    bytes bytea not null
);

create table pages (
    id uuid primary key,
    slug text collate "C" not null constraint pages_slug_is_unique unique,
    title text not null,
    -- Markdown.
    body text not null
);

create table category_details (
    category text collate "C" primary key,
    -- Blank is the path's last step.
    title text not null default '',
    -- Markdown.
    description text not null default '',
    -- Its place on the home page.
    featured_at integer
);

create table featured_products (
    product_id uuid primary key references products on delete cascade,
    position integer not null
);

create table product_documents (
    id uuid primary key,
    product_id uuid not null references products on delete cascade,
    title text not null,
    file_name text not null,
    is_pdf boolean not null,
    size integer not null,
    bytes bytea not null
);
alter table product_documents alter column bytes set storage external;
create index product_documents_in_order on product_documents (product_id, id);

-- It has a day and no time, so that it cannot be matched with a log of who came when.
create table missed_searches (
    search text collate "C" primary key,
    count bigint not null default 1,
    last_day date not null default current_date
);

-- As the customer saw them, whatever has become of the products.
create table quote_lines (
    question_id uuid not null references questions on delete cascade,
    position integer not null,
    product_id uuid not null,
    number text not null,
    name text not null,
    quantity integer not null,
    primary key (question_id, position)
);
alter table quote_lines enable row level security, force row level security;
create policy of_team on quote_lines using (actor_is_system() or (select may_answer(actor_id())));

create constraint trigger revises_site after insert or update or delete on banner_files
    deferrable initially deferred for each row execute function revise_site();
create constraint trigger revises_site after insert or update or delete on pages
    deferrable initially deferred for each row execute function revise_site();

create index products_by_brand on products (brand, number_key) where deleted_at is null and brand is not null;

-- With no picture of its own, a variant has its product's, and a product its first variant's.
create or replace view product_cards as
    select number_key, variant_of, number, name, left(details, 600) as start, price,
           -- Shops give a product with variants a stock of 0, whatever theirs is.
           case when stock = 0 and exists (select from current_products where variant_of = own.id and is_published and stock > 0 offset 0)
                then null else stock
           end as stock,
           case when price is null then (
               select min(least(price, sale_price)) from current_products where variant_of = own.id and is_published
           ) end as lowest_price,
           case when exists (select from product_pictures where product_id = own.id offset 0) then pictures_of(id) -> 0
                when variant_of is not null then pictures_of(variant_of) -> 0
                else (
                    select pictures_of(id) -> 0 from current_products kin
                    where variant_of = own.id and is_published
                      and exists (select from product_pictures where product_id = kin.id offset 0)
                    order by variant_of, number_key limit 1
                )
           end as picture,
           sale_price
    from published_products own;

-- Terms now have positions, and take in public attributes.
update products set terms = null;
