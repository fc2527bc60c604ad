alter table settings
    add column language text not null default 'en',
    add column further_languages text[] not null default '{}';

-- Null follows the site's language.
alter table users add column language text;
alter table questions add column language text;
alter table outbox add column language text;

-- By a language's code, as {"de": {"name": …, "details": …}}. Null if there is none.
alter table products add column translations jsonb;
alter table product_history add column translations jsonb;

-- Of the company's other texts.
create table translations (
    language text not null,
    place text collate "C" not null,
    translation text not null,
    -- Shows when the original has changed since.
    original_hash bytea not null,
    primary key (language, place)
);

-- Of Showroom's own messages, each known by its English.
create table rewordings (
    language text not null,
    context text not null,
    message text not null,
    forms text[] not null,
    primary key (language, context, message)
);

create constraint trigger revises_site after insert or update or delete on translations
    deferrable initially deferred for each row execute function revise_site();
create constraint trigger revises_site after insert or update or delete on rewordings
    deferrable initially deferred for each row execute function revise_site();

-- A view has the columns that its table had when it was made.
create or replace view current_products as select * from products where deleted_at is null;
create or replace view published_products as
    select * from current_products own
    where is_published and limited_to is null
      and (variant_of is null or (select is_published and limited_to is null from products where id = own.variant_of));

drop function product_cards, name_of_variant;

-- A name such as "Navy, large" says little away from its product, whose name it gets in the language with this code.
create or replace function name_of_variant(own_name text, parent uuid, code text default '') returns text language sql stable strict as $$
    select case when strpos(lower(own_name), lower(shown)) > 0 then own_name
                when strpos(lower(own_name), lower(name)) > 0 then replace(own_name, name, shown)
                else shown || ' – ' || own_name end
    from products, coalesce(translations -> code ->> 'name', name) shown where id = parent
$$;

-- With no picture of its own, a variant has its product's, and a product its first variant's. `code` is a language's.
create or replace function product_cards(buyers uuid[], code text default '') returns table (
    number_key bytea, variant_of uuid, number text, name text, start text, price numeric, sale_price numeric,
    lowest_price numeric, stock integer, picture jsonb
) language sql stable as $$
    select number_key, variant_of, number,
           coalesce(name_of_variant(coalesce(translations -> code ->> 'name', name), variant_of, code), translations -> code ->> 'name', name),
           left(coalesce(translations -> code ->> 'details', details), 600),
           price, sale_price, case when price is null then lowest_price end,
           -- Shops give a product with variants a stock of 0, whatever theirs is.
           case when stock = 0 and exists (
                    select from current_products
                    where variant_of = own.id and is_published and is_within(limited_to, buyers) and stock > 0 offset 0
                ) then null else stock
           end,
           case when exists (select from product_pictures where product_id = own.id offset 0) then pictures_of(id) -> 0
                when variant_of is not null then pictures_of(variant_of) -> 0
                else (
                    select pictures_of(id) -> 0 from current_products kin
                    where variant_of = own.id and is_published and is_within(limited_to, buyers)
                      and exists (select from product_pictures where product_id = kin.id offset 0)
                    order by variant_of, number_key limit 1
                )
           end
    from offered_products(buyers) own
$$;

-- The one rule of what `payer` pays: the agreed price, or else the list price less the discount of the nearest
-- category, or else the list price. A sale stays, and so counts where it is lower still. `offset 0` has it worked out
-- once for a row, however often a statement names it.
create or replace function repriced_products(buyers uuid[], payer uuid, tells_list boolean, decimals integer)
returns setof products language sql stable as $$
    select id, number, number_key, name, details, paid,
           stock, is_published, version, created_at, updated_at, category, contact_id, variant_of, deleted_at, name_key, terms,
           (case when tells_list and (price is null or sale_price < price) then sale_price end)::numeric(16, 4),
           brand, barcode, tags, attributes, null::numeric(16, 4), limited_to, translations
    from offered_products(buyers) own, lateral (
        select coalesce(
            (select price from agreed_prices where organisation_id = payer and product_id = own.id),
            case when exists (select from discounts where organisation_id = payer) then (
                select round(own.price * (100 - percent) / 100, decimals) from discounts
                where organisation_id = payer and starts_with(
                    coalesce(own.category, (select category from products where id = own.variant_of)) || ' > ', category || ' > ')
                order by category desc limit 1
            ) end,
            case when tells_list then price end
        )::numeric(16, 4) as paid offset 0
    ) once
$$;

-- As `repriced_products`. A product with no price has the `lowest_price` among its variants.
create or replace function priced_products(buyers uuid[], payer uuid, tells_list boolean, decimals integer)
returns setof products language sql stable as $$
    select id, number, number_key, name, details, price, stock, is_published, version, created_at, updated_at, category,
           contact_id, variant_of, deleted_at, name_key, terms, sale_price, brand, barcode, tags, attributes, lowest, limited_to,
           translations
    from repriced_products(buyers, payer, tells_list, decimals) own, lateral (
        select case when least(own.price, own.sale_price) is null then (
            select min(least(price, sale_price)) from repriced_products(buyers, payer, tells_list, decimals) where variant_of = own.id
        ) end::numeric(16, 4) as lowest offset 0
    ) once
$$;

-- `translation` is a product's into one language, or null.
create or replace function lacks_translation(translation jsonb, details text) returns boolean language sql immutable as $$
    select translation ->> 'name' is null or (details <> '' and translation ->> 'details' is null)
$$;
