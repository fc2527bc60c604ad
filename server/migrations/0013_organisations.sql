-- A trigger that waited for the commit would keep a restore from loading the table.
alter table roles disable trigger user;
update roles set permissions = permissions || '{manage_organisations}' where name = 'admin';
alter table roles enable trigger user;

create table organisations (
    id uuid primary key,
    name text not null,
    name_key text collate "C" not null constraint organisations_name_is_unique unique
);
create constraint trigger revises_site after insert or delete on organisations
    deferrable initially deferred for each row execute function revise_site();

create table memberships (
    organisation_id uuid not null references organisations on delete cascade,
    user_id uuid not null references users,
    role text not null check (role in ('member', 'admin', 'owner')),
    status text not null check (status in ('active', 'suspended')),
    joined_at timestamptz not null default now(),
    -- They see the prices of the one that they chose last, or else of the one that they joined first.
    chosen_at timestamptz,
    primary key (organisation_id, user_id)
);
create index memberships_by_user on memberships (user_id);

-- It has no secret: whoever has confirmed the address may accept it.
create table organisation_invitations (
    id uuid primary key,
    organisation_id uuid not null references organisations on delete cascade,
    email text not null,
    email_key text collate "C" not null,
    role text not null check (role in ('member', 'admin', 'owner')),
    invited_by uuid references users,
    expires_at timestamptz not null,
    unique (organisation_id, email_key)
);
create index organisation_invitations_by_address on organisation_invitations (email_key);

create table agreed_prices (
    organisation_id uuid not null references organisations on delete cascade,
    product_id uuid not null references products on delete cascade,
    price numeric(16, 4) not null check (price >= 0),
    primary key (organisation_id, product_id) include (price)
);
create index agreed_prices_in_order on agreed_prices (organisation_id, price);
create index agreed_prices_by_product on agreed_prices (product_id);

create table discounts (
    organisation_id uuid not null references organisations on delete cascade,
    category text collate "C" not null,
    percent numeric(4, 2) not null check (percent >= 0),
    primary key (organisation_id, category) include (percent)
);
-- A discount is off the list price, which `products_by_price` does not have during a sale.
create index products_on_sale on products (price) where sale_price is not null and deleted_at is null;

-- The organisation as which staff are viewing the shop, or the nil id for a visitor.
alter table sessions add column viewing_as uuid;

alter table questions
    add column organisation_id uuid references organisations on delete set null,
    add column is_shared boolean not null default false;
create index questions_by_organisation on questions (organisation_id) where organisation_id is not null;

-- The keys in the emails that went to a shared question's earlier customers, who may still answer those.
create table former_reply_keys (
    reply_key uuid primary key,
    question_id uuid not null,
    user_id uuid not null,
    foreign key (question_id, user_id) references members (conversation_id, user_id) on delete cascade
);
create index former_reply_keys_by_seat on former_reply_keys (question_id, user_id);

-- Null is everyone. It has no foreign key, so the id of a deleted organisation stays, and keeps the product hidden.
alter table products add column limited_to uuid[] check (cardinality(limited_to) > 0);
alter table product_history add column limited_to uuid[];
create index limited_products on products using gin (limited_to) where limited_to is not null;
analyze products (limited_to);

drop view product_cards;
drop function visible_products;
create or replace view current_products as select * from products where deleted_at is null;
-- What everyone sees. A query that forgets to ask whose range it is for shows too little, and never too much.
create or replace view published_products as
    select * from current_products own
    where is_published and limited_to is null
      and (variant_of is null or (select is_published and limited_to is null from products where id = own.variant_of));

drop trigger notes_changed_variant on products;
create trigger notes_changed_variant
    after update of price, sale_price, is_published, deleted_at, variant_of, limited_to on products
    for each row when (coalesce(old.variant_of, new.variant_of) is not null) execute function note_lowest_price();

-- Keeps `lowest_price`, which is that of a product's cheapest variant that everyone sees.
create or replace function note_lowest_price() returns trigger language plpgsql set enable_seqscan = off as $$
declare
    parent uuid;
    lowest numeric;
begin
    foreach parent in array array_remove(array[old.variant_of, new.variant_of], null) loop
        lowest := (
            select min(least(price, sale_price)) from current_products
            where variant_of = parent and is_published and limited_to is null
        );
        update products set lowest_price = lowest where id = parent and lowest_price is distinct from lowest;
    end loop;
    return null;
end
$$;

-- Whether a product's limit lets in a member of `buyers`. Null is for staff, who see every range.
create or replace function is_within(limited_to uuid[], buyers uuid[]) returns boolean language sql immutable as $$
    select limited_to is null or buyers is null or limited_to && buyers
$$;

-- What is published for the members of `buyers`. With none, it is `published_products`. A variant is under its
-- product's limit as well as its own.
create or replace function offered_products(buyers uuid[]) returns setof products language sql stable as $$
    select * from current_products own
    where is_published and is_within(limited_to, buyers)
      and (variant_of is null or (select is_published and is_within(limited_to, buyers) from products where id = own.variant_of))
$$;

-- The planner inlines it, so the indexes still apply.
create or replace function visible_products(with_drafts boolean, buyers uuid[]) returns setof products language sql stable as $$
    select * from offered_products(buyers) where not with_drafts
    union all
    select * from current_products where with_drafts
$$;

-- With no picture of its own, a variant has its product's, and a product its first variant's.
create or replace function product_cards(buyers uuid[]) returns table (
    number_key bytea, variant_of uuid, number text, name text, start text, price numeric, sale_price numeric,
    lowest_price numeric, stock integer, picture jsonb
) language sql stable as $$
    select number_key, variant_of, number, coalesce(name_of_variant(name, variant_of), name), left(details, 600),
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
           brand, barcode, tags, attributes, null::numeric(16, 4), limited_to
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
           contact_id, variant_of, deleted_at, name_key, terms, sale_price, brand, barcode, tags, attributes, lowest, limited_to
    from repriced_products(buyers, payer, tells_list, decimals) own, lateral (
        select case when least(own.price, own.sale_price) is null then (
            select min(least(price, sale_price)) from repriced_products(buyers, payer, tells_list, decimals) where variant_of = own.id
        ) end::numeric(16, 4) as lowest offset 0
    ) once
$$;

-- A question as the team sees it.
create or replace function question_json(question questions) returns jsonb language plpgsql stable as $$
begin
    return jsonb_build_object(
        'id', question.id, 'version', question.version, 'state', question.state, 'assignee', question.assignee,
        'assignee_name', (select name from users where id = question.assignee),
        'customer', jsonb_build_object(
            'id', question.customer_id, 'name', person_json(question.customer_id) -> 'name', 'email', question.email,
            'guest', not exists (select from users where id = question.customer_id)
        ),
        'organisation', (select jsonb_build_object('id', id, 'name', name) from organisations where id = question.organisation_id),
        'shared', question.is_shared,
        'product', (select jsonb_build_object('number', number, 'name', name) from current_products where id = question.product_id),
        'labels', question.labels, 'asked_at', question.asked_at, 'active_at', question.active_at,
        'read_seq', question.read_seq, 'overdue', question.is_overdue, 'bounce', question.bounce,
        'unread', (
            select count(*) from messages
            where conversation_id = question.id and seq > question.read_seq and not is_answer and not deleted
        ),
        'last_message', (select message_json(messages) from messages where conversation_id = question.id order by seq desc limit 1)
    );
end
$$;

-- As a list of ids and names, with the one whose prices they see first. Null if there are none.
create or replace function active_memberships(person uuid) returns jsonb language plpgsql stable as $$
begin
    return (
        select jsonb_agg(
            jsonb_build_object('id', organisation_id, 'name', (select name from organisations where id = organisation_id))
            order by chosen_at desc nulls last, joined_at, organisation_id)
        from memberships where user_id = person and status = 'active'
    );
end
$$;

-- A variant that was hidden by its product's limit takes that along when it leaves.
create or replace function keep_limit() returns trigger language plpgsql as $$
begin
    new.limited_to := (select limited_to from products where id = old.variant_of);
    return new;
end
$$;
create trigger keeps_limit before update of variant_of on products for each row
    when (old.variant_of is not null and new.variant_of is distinct from old.variant_of and coalesce(old.limited_to, new.limited_to) is null)
    execute function keep_limit();
