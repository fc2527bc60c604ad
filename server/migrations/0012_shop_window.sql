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

alter table products add column lowest_price numeric(16, 4);
create or replace view current_products as select * from products where deleted_at is null;
create or replace view published_products as
    select * from current_products own
    where is_published and (variant_of is null or (select is_published from products where id = own.variant_of));

-- Terms now have positions, and take in public attributes.
update products own set terms = null, lowest_price = case when variant_of is null then (
    select min(least(price, sale_price)) from current_products where variant_of = own.id and is_published
) end;

create index products_by_brand on products (brand, number_key) where deleted_at is null and brand is not null;
create index products_by_card_price on products (coalesce(least(price, sale_price), lowest_price, -1), number_key)
    where deleted_at is null;
create index variants_by_price on products (variant_of, least(price, sale_price))
    where variant_of is not null and is_published and deleted_at is null;

-- The triggers below do without sequential scans, as they keep their plans while an import makes a small table large.

-- Keeps `lowest_price`, which is that of a product's cheapest published variant.
create function note_lowest_price() returns trigger language plpgsql set enable_seqscan = off as $$
declare
    parent uuid;
    lowest numeric;
begin
    foreach parent in array array_remove(array[old.variant_of, new.variant_of], null) loop
        lowest := (select min(least(price, sale_price)) from current_products where variant_of = parent and is_published);
        update products set lowest_price = lowest where id = parent and lowest_price is distinct from lowest;
    end loop;
    return null;
end
$$;
create trigger notes_new_variant after insert on products for each row
    when (new.variant_of is not null) execute function note_lowest_price();
create trigger notes_changed_variant after update of price, sale_price, is_published, deleted_at, variant_of on products
    for each row when (coalesce(old.variant_of, new.variant_of) is not null) execute function note_lowest_price();
create trigger notes_deleted_variant after delete on products for each row
    when (old.variant_of is not null) execute function note_lowest_price();

-- A variant is also found by its product's name and labels. They weigh A there and B here, and all other terms D.
create function inherit_terms() returns trigger language plpgsql set enable_seqscan = off as $$
begin
    new.terms := ts_filter(new.terms, '{a,d}')
        || coalesce((select setweight(ts_filter(terms, '{a}'), 'B') from products where id = new.variant_of), '');
    return new;
end
$$;
create trigger inherits_terms before insert or update of terms on products for each row
    when (new.variant_of is not null and new.terms is not null) execute function inherit_terms();

-- Writing a variant's terms has it inherit anew.
create function pass_on_terms() returns trigger language plpgsql set enable_seqscan = off as $$
begin
    update products set terms = terms where variant_of = new.id;
    return null;
end
$$;
create trigger passes_on_terms after update of terms on products for each row
    when (new.variant_of is null and ts_filter(new.terms, '{a}') is distinct from ts_filter(old.terms, '{a}'))
    execute function pass_on_terms();

-- A name such as "Navy, large" says little away from its product.
create function name_of_variant(own_name text, parent uuid) returns text language sql stable strict as $$
    select case when strpos(lower(own_name), lower(name)) > 0 then own_name else name || ' – ' || own_name end
    from products where id = parent
$$;

-- With no picture of its own, a variant has its product's, and a product its first variant's.
create or replace view product_cards as
    select number_key, variant_of, number, coalesce(name_of_variant(name, variant_of), name) as name,
           left(details, 600) as start, price,
           -- Shops give a product with variants a stock of 0, whatever theirs is.
           case when stock = 0 and exists (select from current_products where variant_of = own.id and is_published and stock > 0 offset 0)
                then null else stock
           end as stock,
           case when price is null then lowest_price end as lowest_price,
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
