alter table settings
    add column company_name text not null default 'Showroom',
    -- As six hex digits. Null is the stylesheet's own.
    add column accent text,
    -- Markdown.
    add column about text not null default '';

create table logo (
    is_the_only_row boolean primary key default true check (is_the_only_row),
    id uuid not null,
    width integer not null,
    height integer not null,
    media_type text not null,
    bytes bytea not null
);

create view product_cards as
    select number_key, variant_of, number, name, left(details, 600) as start, price, stock,
           case when price is null then (select min(price) from current_products where variant_of = own.id and is_published) end
               as lowest_price,
           case when exists (select from product_pictures where product_id = own.id offset 0) then pictures_of(id) -> 0 end
               as picture
    from published_products own;

create index suspended_users on users (suspended_until) where suspended_until is not null;

-- Counts the changes to what visitors see besides products. It is apart from `catalogue_revisions`, which an
-- import holds for a long time.
create table site_revisions (
    is_the_only_row boolean primary key default true check (is_the_only_row),
    revision bigint not null default 0
);
insert into site_revisions default values;

-- Whatever a node keeps of the public pages is good while this stays the same.
create view site_edition as select published + revision as edition from catalogue_revisions, site_revisions;

create function revise_site() returns trigger language plpgsql as $$
begin
    if current_setting('showroom.has_revised', true) is distinct from 'on' then
        update site_revisions set revision = revision + 1;
        perform set_config('showroom.has_revised', 'on', true);
    end if;
    return null;
end
$$;

-- They are deferred, so that the count is the last thing that a transaction locks.
create constraint trigger revises_site after insert or update or delete on comments
    deferrable initially deferred for each row execute function revise_site();
create constraint trigger revises_site after insert or update or delete on logo
    deferrable initially deferred for each row execute function revise_site();
create constraint trigger revises_site after update of name, role, picture_id, is_banned, suspended_until, deleted_at on users
    deferrable initially deferred for each row execute function revise_site();
create constraint trigger revises_site after update on roles
    deferrable initially deferred for each row execute function revise_site();
create constraint trigger revises_site after update on settings
    deferrable initially deferred for each row execute function revise_site();
