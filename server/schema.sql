-- The schema as the migrations leave it, for reading. scripts/sqlx-prepare writes this file.
SET check_function_bodies = false;

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;

CREATE FUNCTION public.active_memberships(person uuid) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return (
        select jsonb_agg(
            jsonb_build_object('id', organisation_id, 'name', (select name from organisations where id = organisation_id))
            order by chosen_at desc nulls last, joined_at, organisation_id)
        from memberships where user_id = person and status = 'active'
    );
end
$$;

CREATE FUNCTION public.actor_id() RETURNS uuid
    LANGUAGE sql STABLE
    AS $$
    select nullif(current_setting('showroom.actor', true), '')::uuid
$$;

CREATE FUNCTION public.actor_is_system() RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select coalesce(current_setting('showroom.system', true) = 'on', false)
$$;

CREATE FUNCTION public.announce_question() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    perform pg_notify('showroom_questions', coalesce(new.id, old.id)::text);
    if tg_op = 'UPDATE' then
        new.version := old.version + 1;
    end if;
    return coalesce(new, old);
end
$$;

CREATE FUNCTION public.announce_work() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    perform pg_notify('showroom_work', tg_argv[0]);
    return null;
end
$$;

CREATE FUNCTION public.attachment_json(attachment uuid) RETURNS jsonb
    LANGUAGE plpgsql STABLE STRICT
    AS $$
begin
    return (
        select jsonb_build_object(
            'id', id, 'name', name, 'width', width, 'height', height,
            'size', coalesce(length(bytes), (select size from bucket_objects where bucket_objects.id = object))
        )
        from attachments where id = attachment
    );
end
$$;

CREATE FUNCTION public.audience_of(conversation uuid) RETURNS SETOF uuid
    LANGUAGE sql STABLE
    AS $$
    select user_id from members where conversation_id = conversation
    union
    select id from answerers where (select is_question from conversations where id = conversation)
$$;

CREATE TABLE public.members (
    conversation_id uuid NOT NULL,
    user_id uuid NOT NULL,
    read_seq bigint DEFAULT 0 NOT NULL,
    unread bigint DEFAULT 0 NOT NULL,
    active_at timestamp with time zone,
    other_id uuid,
    role text DEFAULT 'writer'::text NOT NULL,
    own_past_mark bigint DEFAULT 0 NOT NULL,
    is_muted boolean DEFAULT false NOT NULL,
    is_pinned boolean DEFAULT false NOT NULL,
    has_written boolean DEFAULT false NOT NULL,
    mailed_seq bigint DEFAULT 0 NOT NULL,
    has_unread boolean GENERATED ALWAYS AS ((unread > 0)) STORED NOT NULL,
    joined_seq bigint DEFAULT 0 NOT NULL,
    CONSTRAINT members_role_check CHECK ((role = ANY (ARRAY['reader'::text, 'writer'::text, 'admin'::text])))
)
WITH (fillfactor='80');

ALTER TABLE ONLY public.members FORCE ROW LEVEL SECURITY;

CREATE FUNCTION public.bar_to_writing(member public.members) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
begin
    if member.other_id = company_id() then
        return null;
    end if;
    if member.role = 'reader' then
        return 'reader';
    end if;
    if member.other_id is not null and exists (
        select from blocks where (blocker, blocked) in ((member.user_id, member.other_id), (member.other_id, member.user_id))
    ) then
        return 'blocked';
    end if;
    if (select customers_write_to_staff_only from settings) and not exists (
        select from members fellow join users on id = fellow.user_id join roles on roles.name = users.role
        where fellow.conversation_id = member.conversation_id and is_staff
          and (fellow.other_id is not null or fellow.role = 'admin' or id = member.user_id)
    ) then
        return 'staff_only';
    end if;
    return null;
end
$$;

CREATE FUNCTION public.claim_objects() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
declare
    released uuid[] := array[old.object];
    claimed uuid[] := array[new.object];
begin
    if tg_table_name = 'attachments' then
        released := released || old.whole_object;
        claimed := claimed || new.whole_object;
    end if;
    if array_remove(released || claimed, null) <> '{}' then
        update bucket_objects set discard_after = case when id = any (claimed) then null else now() end
        where id = any (released || claimed);
    end if;
    return null;
end
$$;

CREATE FUNCTION public.company_id() RETURNS uuid
    LANGUAGE sql IMMUTABLE
    AS $$
    select '00000000-0000-0000-0000-000000000000'::uuid
$$;

CREATE FUNCTION public.deleted_unread(conversation uuid, reader uuid, read_to bigint) RETURNS bigint
    LANGUAGE sql STABLE
    AS $$
    select count(*) from messages where conversation_id = conversation and deleted and seq > read_to and sender <> reader
$$;

CREATE FUNCTION public.event_body(kind text, data jsonb) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    select json_build_object(
        'type', kind, 'timestamp', to_char(now() at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), 'data', data
    )::text
$$;

CREATE FUNCTION public.inherit_terms() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
begin
    new.terms := ts_filter(new.terms, '{a,d}')
        || coalesce((select setweight(ts_filter(terms, '{a}'), 'B') from products where id = new.variant_of), '');
    return new;
end
$$;

CREATE TABLE public.users (
    id uuid NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    email_verified_at timestamp with time zone,
    password_hash text,
    password_version integer DEFAULT 0 NOT NULL,
    role text NOT NULL,
    is_service boolean DEFAULT false NOT NULL,
    picture_id uuid,
    totp_secret bytea,
    totp_last_step bigint,
    suspended_until timestamp with time zone,
    is_banned boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    deleted_at timestamp with time zone,
    language text
);

CREATE FUNCTION public.is_active(who public.users) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select who.deleted_at is null and not who.is_banned
        and (who.suspended_until is null or who.suspended_until <= now())
$$;

CREATE FUNCTION public.is_answerer_of(conversation uuid) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return exists (select from conversations where id = conversation and is_question) and may_answer(actor_id());
end
$$;

CREATE FUNCTION public.is_as_imported(product uuid, imported integer) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select not exists (
        select from product_history later
        where product_id = product and version > imported
          and not exists (
              select from product_history undoing
              where undoing.product_id = product and undoing.event = 'import_undone' and undoing.import_id = later.import_id
          )
    )
$$;

CREATE TABLE public.sessions (
    id uuid NOT NULL,
    secret_hash bytea NOT NULL,
    user_id uuid,
    data jsonb NOT NULL,
    browser text DEFAULT ''::text NOT NULL,
    address text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    last_used_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    viewing_as uuid
);

CREATE FUNCTION public.is_current(session public.sessions) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select session.expires_at > now() and session.last_used_at > now() - interval '14 days'
$$;

CREATE TABLE public.messages (
    conversation_id uuid NOT NULL,
    seq bigint NOT NULL,
    rev bigint NOT NULL,
    sender uuid NOT NULL,
    client_id uuid NOT NULL,
    body text NOT NULL,
    sent_at timestamp with time zone NOT NULL,
    edited_at timestamp with time zone,
    deleted boolean DEFAULT false NOT NULL,
    reply_to bigint,
    attachment_id uuid,
    product_id uuid,
    is_pinned boolean DEFAULT false NOT NULL,
    is_answer boolean DEFAULT false NOT NULL,
    folded text
);

ALTER TABLE ONLY public.messages FORCE ROW LEVEL SECURITY;

CREATE FUNCTION public.is_held(message public.messages) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return not message.deleted and exists (
        select from held_messages
        where (conversation_id, sender, client_id) = (message.conversation_id, message.sender, message.client_id)
    );
end
$$;

CREATE FUNCTION public.is_member_of(conversation uuid) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return exists (select from members where conversation_id = conversation and user_id = actor_id());
end
$$;

CREATE FUNCTION public.is_within(limited_to uuid[], buyers uuid[]) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    select limited_to is null or buyers is null or limited_to && buyers
$$;

CREATE FUNCTION public.keep_limit() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    new.limited_to := (select limited_to from products where id = old.variant_of);
    return new;
end
$$;

CREATE FUNCTION public.lacks_translation(translation jsonb, details text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    select translation ->> 'name' is null or (details <> '' and translation ->> 'details' is null)
$$;

CREATE FUNCTION public.may_answer(person uuid) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return exists (select from answerers where id = person);
end
$$;

CREATE FUNCTION public.merge_pending_entries() RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO '$user', 'public'
    AS $$
begin
    perform gin_clean_pending_list('products_by_terms'), gin_clean_pending_list('products_by_attribute');
end
$$;

CREATE FUNCTION public.message_json(message public.messages) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
declare
    quote jsonb;
    product jsonb;
begin
    if message.reply_to is not null then
        select jsonb_build_object('seq', seq, 'rev', rev, 'name', person_json(sender) -> 'name', 'text', left(body, 100), 'deleted', deleted)
        into quote from messages
        where conversation_id = message.conversation_id and seq = message.reply_to;
    end if;
    if message.product_id is not null then
        select jsonb_build_object('number', number, 'name', name, 'picture', pictures_of(id) -> 0)
        into product from published_products where id = message.product_id;
    end if;
    return jsonb_build_object(
        'conversation', message.conversation_id, 'seq', message.seq, 'rev', message.rev, 'sender', message.sender,
        'client_id', message.client_id, 'body', message.body, 'sent_at', message.sent_at, 'edited_at', message.edited_at,
        'deleted', message.deleted, 'pinned', message.is_pinned, 'author', person_json(message.sender), 'reply_to', quote,
        'attachment', attachment_json(message.attachment_id), 'product', product,
        'answer', message.is_answer, 'folded', message.folded,
        'held', case when message.body <> '' then false else is_held(message) end
    );
end
$$;

CREATE FUNCTION public.name_of_variant(own_name text, parent uuid, code text DEFAULT ''::text) RETURNS text
    LANGUAGE sql STABLE STRICT
    AS $$
    select case when strpos(lower(own_name), lower(shown)) > 0 then own_name
                when strpos(lower(own_name), lower(name)) > 0 then replace(own_name, name, shown)
                else shown || ' – ' || own_name end
    from products, coalesce(translations -> code ->> 'name', name) shown where id = parent
$$;

CREATE FUNCTION public.name_pieces(name_key text) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE
    AS $$
declare
    section text := (ascii(name_key) & case when ascii(name_key) < 4096 then -1 else -256 end) || ' ';
    pieces text[] := '{}';
    word text;
begin
    foreach word in array string_to_array(name_key, ' ') loop
        for place in 1..length(word) loop
            pieces := pieces || array[section || substr(word, place, 1), section || substr(word, place, 2), section || substr(word, place, 3)];
        end loop;
    end loop;
    return pieces;
end
$$;

CREATE FUNCTION public.named_attributes(stored jsonb, with_private boolean) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return (
        select coalesce(jsonb_object_agg(name, value), '{}')
        from jsonb_each(stored), lateral (select name, is_public from attributes where id = key collate "C" limit 1) known
        where with_private or is_public
    );
end
$$;

CREATE FUNCTION public.note_former_addresses(person uuid) RETURNS void
    LANGUAGE sql
    AS $$
    insert into former_addresses
    select lower(subject), person, max(id) from audit_log
    where actor_id = person and action in ('user.email', 'user.deleted')
      and lower(subject) = lower(actor)
    group by lower(subject)
    on conflict do nothing
$$;

CREATE FUNCTION public.note_lowest_price() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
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

CREATE TABLE public.products (
    id uuid NOT NULL,
    number text NOT NULL,
    number_key bytea NOT NULL,
    name text NOT NULL,
    details text NOT NULL,
    price numeric(16,4),
    stock integer,
    is_published boolean NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    category text COLLATE pg_catalog."C",
    contact_id uuid,
    variant_of uuid,
    deleted_at timestamp with time zone,
    name_key text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C",
    terms tsvector,
    sale_price numeric(16,4),
    brand text,
    barcode text,
    tags text[] DEFAULT '{}'::text[] NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    lowest_price numeric(16,4),
    limited_to uuid[],
    translations jsonb,
    CONSTRAINT products_limited_to_check CHECK ((cardinality(limited_to) > 0)),
    CONSTRAINT products_price_check CHECK ((price >= (0)::numeric)),
    CONSTRAINT products_sale_price_check CHECK ((sale_price >= (0)::numeric)),
    CONSTRAINT products_stock_check CHECK ((stock >= 0))
);
ALTER TABLE ONLY public.products ALTER COLUMN details SET STATISTICS 0;
ALTER TABLE ONLY public.products ALTER COLUMN terms SET STATISTICS 0;
ALTER TABLE ONLY public.products ALTER COLUMN tags SET STATISTICS 0;

CREATE FUNCTION public.offered_products(buyers uuid[]) RETURNS SETOF public.products
    LANGUAGE sql STABLE
    AS $$
    select * from current_products own
    where is_published and is_within(limited_to, buyers)
      and (variant_of is null or (select is_published and is_within(limited_to, buyers) from products where id = own.variant_of))
$$;

CREATE FUNCTION public.ordered_id() RETURNS uuid
    LANGUAGE sql
    AS $$
    select (lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4), 3, '0')
            || right(replace(gen_random_uuid()::text, '-', ''), 16))::uuid
    from (select (extract(epoch from clock_timestamp()) * 1000000)::bigint) clock (micros)
$$;

CREATE FUNCTION public.owes_two_step(who public.users) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select who.totp_last_step is null and not who.is_service
        and (select staff_need_two_step from settings)
        and (select is_staff from roles where name = who.role)
$$;

CREATE FUNCTION public.parent_number(parent uuid) RETURNS text
    LANGUAGE sql STABLE STRICT
    AS $$
    select number || case when deleted_at is null then '' else ' (in the bin)' end from products where id = parent
$$;

CREATE FUNCTION public.pass_on_terms() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    AS $$
begin
    update products set terms = terms where variant_of = new.id;
    return null;
end
$$;

CREATE FUNCTION public.people_named(pieces text[], patterns text[], after_key text, after_id uuid, most bigint) RETURNS SETOF public.users
    LANGUAGE plpgsql STABLE
    SET plan_cache_mode TO 'force_generic_plan'
    SET enable_seqscan TO 'off'
    AS $$
declare
    many constant integer := 400;
    start_key text collate "C" := after_key;
    end_key text collate "C";
    section integer;
    wanted text[];
    matches users[];
    given bigint;
begin
    while most > 0 loop
        select name_key into start_key from users where name_key >= start_key order by name_key limit 1;
        exit when not found;
        section := ascii(start_key) & case when ascii(start_key) < 4096 then -1 else -256 end;
        end_key := case
            when section < 4096 then chr(section + 1)
            -- Surrogates are no letters, and there is none after the last.
            when section = x'd700'::integer then chr(x'e000'::integer)
            when section = x'10ff00'::integer then repeat(chr(x'10ffff'::integer), 1000)
            else chr(section + 256)
        end;
        wanted := array(select section || ' ' || piece from unnest(pieces) piece);
        matches := array(select users from users where name_pieces(name_key) @> wanted limit many);
        if cardinality(matches) < many then
            return query
            select (person).* from (select matches[place] as person from generate_subscripts(matches, 1) place offset 0) few
            where (person).name_key like all (patterns) and ((person).name_key, (person).id) > (after_key, after_id)
              and is_active(person) and not (person).is_service
            order by (person).name_key, (person).id limit most;
        else
            return query
            select person.* from (
                select id, name_key from users
                where name_key >= start_key and name_key < end_key and (name_key > after_key or id > after_id)
                  and name_key like all (patterns)
                order by name_key, id offset 0
            ) in_order, lateral (
                select * from users where id = in_order.id and is_active(users) and not is_service limit 1
            ) person
            order by in_order.name_key, in_order.id limit most;
        end if;
        get diagnostics given = row_count;
        most := most - given;
        start_key := end_key;
    end loop;
end
$$;

CREATE FUNCTION public.person_json(person uuid) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
declare
    found_user jsonb := (
        select jsonb_build_object('id', users.id, 'name', users.name, 'staff', is_staff, 'picture', picture_id)
        from users join roles on roles.name = role where users.id = person
    );
begin
    if found_user is not null or person is null then
        return found_user;
    end if;
    if person = company_id() then
        return jsonb_build_object('id', person, 'name', (select company_name from settings), 'staff', true);
    end if;
    return jsonb_build_object('id', person, 'name', coalesce((select name from guests where id = person), 'Guest'), 'staff', false);
end
$$;

CREATE FUNCTION public.pictures_of(product uuid) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return (
        select coalesce(jsonb_agg(
            jsonb_build_object('id', id, 'alt', alt, 'width', width, 'height', height, 'widths', widths)
            order by position), '[]')
        from product_pictures where product_id = product
    );
end
$$;

CREATE FUNCTION public.priced_products(buyers uuid[], payer uuid, tells_list boolean, decimals integer) RETURNS SETOF public.products
    LANGUAGE sql STABLE
    AS $$
    select id, number, number_key, name, details, price, stock, is_published, version, created_at, updated_at, category,
           contact_id, variant_of, deleted_at, name_key, terms, sale_price, brand, barcode, tags, attributes, lowest, limited_to,
           translations
    from repriced_products(buyers, payer, tells_list, decimals) own, lateral (
        select case when least(own.price, own.sale_price) is null then (
            select min(least(price, sale_price)) from repriced_products(buyers, payer, tells_list, decimals) where variant_of = own.id
        ) end::numeric(16, 4) as lowest offset 0
    ) once
$$;

CREATE FUNCTION public.product_cards(buyers uuid[], code text DEFAULT ''::text) RETURNS TABLE(number_key bytea, variant_of uuid, number text, name text, start text, price numeric, sale_price numeric, lowest_price numeric, stock integer, picture jsonb)
    LANGUAGE sql STABLE
    AS $$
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

CREATE TABLE public.questions (
    id uuid NOT NULL,
    version bigint DEFAULT 1 NOT NULL,
    customer_id uuid NOT NULL,
    client_id uuid NOT NULL,
    email text,
    network text,
    product_id uuid,
    state text NOT NULL,
    assignee uuid,
    holder uuid GENERATED ALWAYS AS (COALESCE(assignee, '00000000-0000-0000-0000-000000000000'::uuid)) STORED NOT NULL,
    labels text[] DEFAULT '{}'::text[] NOT NULL,
    asked_at timestamp with time zone DEFAULT now() NOT NULL,
    active_at timestamp with time zone DEFAULT now() NOT NULL,
    answered_at timestamp with time zone,
    read_seq bigint DEFAULT 0 NOT NULL,
    untold_since timestamp with time zone,
    waiting_since timestamp with time zone,
    is_overdue boolean DEFAULT false NOT NULL,
    unmailed_since timestamp with time zone,
    mailed_seq bigint DEFAULT 0 NOT NULL,
    stopped text[] DEFAULT '{}'::text[] NOT NULL,
    mail_ids text[] DEFAULT '{}'::text[] NOT NULL,
    reply_key uuid DEFAULT gen_random_uuid() NOT NULL,
    stop_key uuid DEFAULT gen_random_uuid() NOT NULL,
    bounce text,
    organisation_id uuid,
    is_shared boolean DEFAULT false NOT NULL,
    language text,
    CONSTRAINT questions_state_check CHECK ((state = ANY (ARRAY['open'::text, 'waiting'::text, 'closed'::text, 'spam'::text])))
)
WITH (fillfactor='80');

ALTER TABLE ONLY public.questions FORCE ROW LEVEL SECURITY;

CREATE FUNCTION public.question_json(question public.questions) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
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
        'has_draft', exists (select from draft_answers where question_id = question.id),
        'unread', (
            select count(*) from messages
            where conversation_id = question.id and seq > question.read_seq and not is_answer and not deleted
        ),
        'last_message', (select message_json(messages) from messages where conversation_id = question.id order by seq desc limit 1)
    );
end
$$;

CREATE FUNCTION public.record_event(kind text, data jsonb, question uuid, person uuid) RETURNS void
    LANGUAGE sql
    AS $$
    insert into deliveries (webhook_id, event, body, question_id, user_id)
    select id, kind, event_body(kind, data), question, person from webhooks where is_enabled and kind = any (events)
    -- So that one which is being deleted is passed over, and does not fail the change.
    for key share
$$;

CREATE FUNCTION public.record_question_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    if exists (select from webhooks where is_enabled and 'question.changed' = any (events)) then
        perform record_event('question.changed', question_json(new) - 'last_message', new.id, null);
    end if;
    return null;
end
$$;

CREATE FUNCTION public.refuse_audit_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    raise exception 'the audit log is append-only';
end
$$;

CREATE FUNCTION public.release_questions() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
declare
    was_system text := coalesce(current_setting('showroom.system', true), '');
    people uuid[];
begin
    if tg_table_name = 'users' then
        people := array[new.id];
    else
        people := array(select id from users where role = new.name);
    end if;
    perform set_config('showroom.system', 'on', true);
    update questions set assignee = null
    where state in ('open', 'waiting')
      and holder = any (array(select person from unnest(people) person where not may_answer(person)));
    perform set_config('showroom.system', was_system, true);
    return null;
end
$$;

CREATE FUNCTION public.repriced_products(buyers uuid[], payer uuid, tells_list boolean, decimals integer) RETURNS SETOF public.products
    LANGUAGE sql STABLE
    AS $$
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

CREATE FUNCTION public.revise_site() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    if current_setting('showroom.has_revised', true) is distinct from 'on' then
        update site_revisions set revision = revision + 1;
        perform set_config('showroom.has_revised', 'on', true);
    end if;
    return null;
end
$$;

CREATE FUNCTION public.send_messages(authors uuid[], conversation_ids uuid[], client_ids uuid[], bodies text[], answered bigint[], attachment_ids uuid[], product_keys bytea[], leave_unread boolean[]) RETURNS TABLE(outcome text, seq bigint, rev bigint, sent_at timestamp with time zone, name text, is_staff boolean, picture_id uuid, whole jsonb, recipients uuid[])
    LANGUAGE plpgsql
    SET plan_cache_mode TO 'force_generic_plan'
    SET enable_seqscan TO 'off'
    SET enable_hashjoin TO 'off'
    SET enable_mergejoin TO 'off'
    SET enable_bitmapscan TO 'off'
    SET jit TO 'off'
    AS $$
#variable_conflict use_column
declare
    is_limited boolean := (select customers_write_to_staff_only from settings);
    locked_at timestamptz;
begin
    perform set_config('showroom.system', 'on', true);
    perform from conversations where id = any (conversation_ids) order by id for no key update;
    locked_at := clock_timestamp();
    return query
    with judged as materialized (
        select asked.*, own.other_id, own.read_seq, earlier.message as earlier, coalesce(
            case when own.user_id is null or own.other_id = company_id() then 'outsider' when earlier.message is not null then 'repeat' end,
            case when own.role = 'reader' or is_limited or exists (
                select from blocks where (blocker, blocked) in ((author, own.other_id), (own.other_id, author)) offset 0
            ) then bar_to_writing(own.member) end,
            case when reply_to is not null and not exists (
                select from messages where conversation_id = conversation and seq = asked.reply_to offset 0
            ) then 'no_such_message' end,
            case when attachment is not null and not exists (
                select from attachments
                where id = attachment and conversation_id = conversation and uploader = author and not is_sent offset 0
            ) then 'no_such_attachment' end,
            'sent'
        ) as outcome
        from unnest(authors, conversation_ids, client_ids, bodies, answered, attachment_ids, product_keys, leave_unread)
            with ordinality as asked (author, conversation, client_id, body, reply_to, attachment, product, leaves_unread, place)
        left join lateral (
            select *, members as member from members where conversation_id = conversation and user_id = author limit 1
        ) own on true
        left join lateral (
            select message_json(messages) as message from messages
            where conversation_id = conversation and sender = author and client_id = asked.client_id limit 1
        ) earlier on true
    ), numbered as materialized (
        select judged.*, before.last_seq + row_number() over in_turn as seq, before.rev + row_number() over in_turn as rev,
               before.last_seq + count(*) over (partition by conversation) as last_seq,
               locked_at + row_number() over in_turn * interval '1 microsecond' as sent_at
        from judged, lateral (select last_seq, rev from conversations where id = conversation limit 1) before
        where outcome = 'sent' window in_turn as (partition by conversation order by place)
    ), bumped as (
        update conversations
        set last_seq = latest.seq, rev = latest.rev, active_at = sent_at, push_is_due = true,
            unmailed_since = coalesce(unmailed_since, sent_at)
        from (select conversation, seq, rev, sent_at from numbered where seq = last_seq offset 0) latest
        where id = conversation
    ), stored as (
        insert into messages (conversation_id, seq, rev, sender, client_id, body, sent_at, reply_to, attachment_id, product_id)
        select conversation, seq, rev, author, client_id, body, sent_at, reply_to, attachment,
               case when product is not null then (select id from published_products where number_key = product) end
        from numbered
        returning conversation_id, seq,
                  case when num_nonnulls(reply_to, attachment_id, product_id) > 0 then message_json(messages) end as whole
    ), rich as materialized (
        select * from stored where whole is not null
    ), attached as (
        update attachments set is_sent = true where id = any (array(select attachment from numbered where attachment is not null))
    ), marked as (
        -- Whoever answers has read what came before. What is first in an inbox already keeps its place
        -- in the index, and the inbox takes its time from the conversation.
        update members
        set read_seq = greatest(read_seq, read_to), has_written = has_written or is_author,
            own_past_mark = case when read_to is null then own_past_mark else 0 end + own_after,
            unread = case
                when other_id is null then 0
                else last_seq - coalesce(read_to, read_seq + own_past_mark) - own_after
            end,
            active_at = case
                when other_id is null then null
                when active_at is null or exists (
                    select from members newer
                    where user_id = person and active_at >= members.active_at and conversation_id <> conversation offset 0
                ) then latest
                else active_at
            end
        from (
            select conversation, person, bool_or(person = author) as is_author, max(last_seq) as last_seq, max(sent_at) as latest,
                   max(read_to) filter (where person = author) as read_to,
                   count(*) filter (where person = author and seq > coalesce(read_to, 0)) as own_after
            from (
                select conversation, author, other_id, seq, last_seq, sent_at,
                       max(seq) filter (where not leaves_unread or read_seq = seq - 1)
                           over (partition by conversation, author) as read_to
                from numbered
            ) sent, lateral (values (author), (other_id)) pair (person)
            where person is not null group by conversation, person
        ) marks
        where conversation_id = conversation and user_id = person
    )
    select outcome, seq, rev, sent_at, name, is_staff, picture_id, whole, recipients from (
        select place, outcome, null::bigint, null::bigint, null::timestamptz, null, null::boolean, null::uuid,
               case when outcome = 'repeat' then earlier end, null::uuid[]
        from judged where outcome <> 'sent'
        union all
        select place, outcome, seq, rev, sent_at, writer.*,
               (select whole from rich where conversation_id = conversation and rich.seq = numbered.seq),
               case when other_id is null then array(select user_id from members where conversation_id = conversation)
                    else array[author, other_id] end
        from numbered, lateral (
            select users.name, is_staff, picture_id from users join roles on roles.name = role where id = author limit 1
        ) writer
    ) answers (place, outcome, seq, rev, sent_at, name, is_staff, picture_id, whole, recipients)
    order by place;
end
$$;

CREATE FUNCTION public.settle_products() RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO '$user', 'public'
    AS $$
begin
    analyze products, search_words, product_history (import_id, version, event);
    perform merge_pending_entries();
end
$$;

CREATE FUNCTION public.unread_count(reader uuid, left_out uuid[] DEFAULT '{}'::uuid[]) RETURNS bigint
    LANGUAGE plpgsql
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$
begin
    perform set_config('showroom.actor', reader::text, true);
    return (
        select coalesce(sum(unread - deleted_unread(conversation_id, reader, read_seq)), 0) from (
            select conversation_id, read_seq, unread from members where user_id = reader and has_unread
            union all
            select conversation_id, read_seq, (select last_seq from conversations where id = conversation_id) - read_seq - own_past_mark
            from members where user_id = reader and other_id is null offset 0
        ) counts where unread > 0 and conversation_id <> all (left_out)
    );
end
$$;

CREATE FUNCTION public.visible_products(with_drafts boolean, buyers uuid[]) RETURNS SETOF public.products
    LANGUAGE sql STABLE
    AS $$
    select * from offered_products(buyers) where not with_drafts
    union all
    select * from current_products where with_drafts
$$;

CREATE TABLE public.acme_accounts (
    directory text NOT NULL,
    credentials jsonb NOT NULL
);

CREATE TABLE public.agreed_prices (
    organisation_id uuid NOT NULL,
    product_id uuid NOT NULL,
    price numeric(16,4) NOT NULL,
    CONSTRAINT agreed_prices_price_check CHECK ((price >= (0)::numeric))
);

CREATE TABLE public.roles (
    name text NOT NULL,
    permissions text[] NOT NULL,
    is_built_in boolean DEFAULT false NOT NULL,
    is_staff boolean GENERATED ALWAYS AS ((NOT (permissions <@ '{chat,comment}'::text[]))) STORED NOT NULL
);

CREATE VIEW public.answerers AS
 SELECT users.id,
    users.name,
    users.name_key,
    users.email,
    users.is_service
   FROM (public.users
     JOIN public.roles ON ((roles.name = users.role)))
  WHERE ((users.role <> 'viewer'::text) AND ('answer_questions'::text = ANY (roles.permissions)) AND public.is_active(users.*));

CREATE TABLE public.attachments (
    id uuid NOT NULL,
    conversation_id uuid NOT NULL,
    uploader uuid NOT NULL,
    name text NOT NULL,
    media_type text,
    width integer,
    height integer,
    bytes bytea,
    is_sent boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    whole bytea,
    object uuid,
    whole_object uuid,
    CONSTRAINT is_in_one_place CHECK (((num_nonnulls(bytes, object) = 1) AND (num_nonnulls(whole, whole_object) <= 1)))
);
ALTER TABLE ONLY public.attachments ALTER COLUMN bytes SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.attachments ALTER COLUMN whole SET STORAGE EXTERNAL;

ALTER TABLE ONLY public.attachments FORCE ROW LEVEL SECURITY;

CREATE TABLE public.attributes (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    is_public boolean DEFAULT false NOT NULL,
    "position" integer NOT NULL,
    is_retired boolean DEFAULT false NOT NULL,
    successor text COLLATE pg_catalog."C"
);

CREATE TABLE public.audit_log (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    actor_id uuid,
    actor text NOT NULL,
    address text NOT NULL,
    action text NOT NULL,
    subject text NOT NULL,
    details text NOT NULL
);

ALTER TABLE ONLY public.audit_log FORCE ROW LEVEL SECURITY;

ALTER TABLE public.audit_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.backup_schedule (
    is_the_only_row boolean DEFAULT true NOT NULL,
    taken_at timestamp with time zone,
    file text,
    bytes bigint,
    failed_at timestamp with time zone,
    last_error text,
    admins_told_at timestamp with time zone,
    CONSTRAINT backup_schedule_is_the_only_row_check CHECK (is_the_only_row)
);

CREATE TABLE public.banner_files (
    width integer NOT NULL,
    id uuid NOT NULL,
    height integer NOT NULL,
    media_type text NOT NULL,
    bytes bytea NOT NULL
);

CREATE TABLE public.blocks (
    blocker uuid NOT NULL,
    blocked uuid NOT NULL
);

CREATE TABLE public.bucket_objects (
    id uuid NOT NULL,
    size integer NOT NULL,
    discard_after timestamp with time zone
);

CREATE TABLE public.catalogue_revisions (
    is_the_only_row boolean DEFAULT true NOT NULL,
    published bigint DEFAULT 0 NOT NULL,
    overall bigint DEFAULT 0 NOT NULL,
    CONSTRAINT catalogue_revisions_is_the_only_row_check CHECK (is_the_only_row)
);

CREATE TABLE public.category_details (
    category text NOT NULL COLLATE pg_catalog."C",
    title text DEFAULT ''::text NOT NULL,
    description text DEFAULT ''::text NOT NULL,
    featured_at integer
);

CREATE TABLE public.category_positions (
    category text NOT NULL COLLATE pg_catalog."C",
    "position" integer NOT NULL
);

CREATE TABLE public.certificates (
    directory text NOT NULL,
    names text[] NOT NULL,
    chain text,
    private_key text,
    expires_at timestamp with time zone,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    tried_at timestamp with time zone,
    failures integer DEFAULT 0 NOT NULL,
    last_error text,
    is_rate_limited boolean DEFAULT false NOT NULL,
    challenges jsonb DEFAULT '{}'::jsonb NOT NULL
);

CREATE TABLE public.chat_profiles (
    user_id uuid NOT NULL,
    last_seen_at timestamp with time zone,
    wants_email boolean DEFAULT true NOT NULL,
    unsubscribe_key uuid DEFAULT gen_random_uuid() NOT NULL
);

CREATE TABLE public.comments (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    parent_id uuid,
    path bigint[] NOT NULL,
    author_id uuid NOT NULL,
    body text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    edited_at timestamp with time zone,
    is_held boolean DEFAULT false NOT NULL
);

CREATE TABLE public.conversations (
    id uuid NOT NULL,
    first_user uuid,
    second_user uuid,
    last_seq bigint DEFAULT 0 NOT NULL,
    rev bigint DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    name text,
    name_key text COLLATE pg_catalog."C",
    is_public boolean DEFAULT false NOT NULL,
    join_key text,
    active_at timestamp with time zone DEFAULT now() NOT NULL,
    push_is_due boolean DEFAULT false NOT NULL,
    unmailed_since timestamp with time zone,
    is_question boolean DEFAULT false NOT NULL,
    CONSTRAINT conversations_are_of_one_kind CHECK ((((((name IS NOT NULL))::integer + (((first_user IS NOT NULL) AND (second_user IS NOT NULL)))::integer) + (is_question)::integer) = 1)),
    CONSTRAINT conversations_check CHECK ((first_user < second_user))
)
WITH (fillfactor='80');

ALTER TABLE ONLY public.conversations FORCE ROW LEVEL SECURITY;

CREATE VIEW public.current_products AS
 SELECT products.id,
    products.number,
    products.number_key,
    products.name,
    products.details,
    products.price,
    products.stock,
    products.is_published,
    products.version,
    products.created_at,
    products.updated_at,
    products.category,
    products.contact_id,
    products.variant_of,
    products.deleted_at,
    products.name_key,
    products.terms,
    products.sale_price,
    products.brand,
    products.barcode,
    products.tags,
    products.attributes,
    products.lowest_price,
    products.limited_to,
    products.translations
   FROM public.products
  WHERE (products.deleted_at IS NULL);

CREATE TABLE public.deliveries (
    id uuid DEFAULT public.ordered_id() NOT NULL,
    webhook_id uuid NOT NULL,
    event text NOT NULL,
    body text NOT NULL,
    question_id uuid,
    user_id uuid,
    state text DEFAULT 'waiting'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    outcome text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT deliveries_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'delivered'::text, 'failed'::text])))
);

CREATE TABLE public.devices (
    secret_hash bytea NOT NULL,
    user_id uuid NOT NULL,
    last_used_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.discounts (
    organisation_id uuid NOT NULL,
    category text NOT NULL COLLATE pg_catalog."C",
    percent numeric(4,2) NOT NULL,
    CONSTRAINT discounts_percent_check CHECK ((percent >= (0)::numeric))
);

CREATE TABLE public.draft_answers (
    question_id uuid NOT NULL,
    id uuid NOT NULL,
    author_id uuid NOT NULL,
    author text NOT NULL,
    body text NOT NULL,
    after_seq bigint NOT NULL
);

ALTER TABLE ONLY public.draft_answers FORCE ROW LEVEL SECURITY;

CREATE TABLE public.featured_products (
    product_id uuid NOT NULL,
    "position" integer NOT NULL
);

CREATE TABLE public.feeds (
    id uuid NOT NULL,
    url text NOT NULL,
    every_hours integer NOT NULL,
    price_limit integer NOT NULL,
    options jsonb,
    chosen_key bytea,
    most_skipped integer DEFAULT 0 NOT NULL,
    owner_id uuid,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    is_fetching boolean DEFAULT false NOT NULL,
    last_run_at timestamp with time zone,
    remark text
);

CREATE TABLE public.former_addresses (
    address text NOT NULL COLLATE pg_catalog."C",
    user_id uuid NOT NULL,
    last_entry bigint NOT NULL
);

CREATE TABLE public.former_members (
    conversation_id uuid NOT NULL,
    user_id uuid NOT NULL,
    role text,
    CONSTRAINT former_members_role_check CHECK ((role = ANY (ARRAY['reader'::text, 'writer'::text, 'admin'::text])))
);

CREATE TABLE public.former_numbers (
    number_key bytea NOT NULL,
    product_id uuid NOT NULL
);

CREATE TABLE public.former_reply_keys (
    reply_key uuid NOT NULL,
    question_id uuid NOT NULL,
    user_id uuid NOT NULL
);

CREATE TABLE public.guests (
    id uuid NOT NULL,
    secret_hash bytea,
    name text
);

CREATE TABLE public.held_messages (
    id uuid NOT NULL,
    conversation_id uuid NOT NULL,
    sender uuid NOT NULL,
    client_id uuid NOT NULL,
    body text NOT NULL
);

CREATE TABLE public.import_choices (
    headings_key bytea NOT NULL,
    options jsonb NOT NULL,
    chosen_key bytea NOT NULL
);

CREATE TABLE public.import_pieces (
    import_id uuid NOT NULL,
    "position" integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.import_pieces ALTER COLUMN bytes SET STORAGE EXTERNAL;

CREATE TABLE public.imports (
    id uuid NOT NULL,
    file_name text NOT NULL,
    state text NOT NULL,
    options jsonb DEFAULT '{}'::jsonb NOT NULL,
    requester jsonb NOT NULL,
    report jsonb,
    remark text,
    percent integer DEFAULT 0 NOT NULL,
    claim uuid,
    claimed_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    feed_id uuid,
    recalls_choices boolean DEFAULT false NOT NULL,
    headings_key bytea,
    has_recalled boolean DEFAULT false NOT NULL,
    bad_rows bytea
);

CREATE TABLE public.invitations (
    id uuid NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    invited_by uuid,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.links (
    secret_hash bytea NOT NULL,
    purpose text NOT NULL,
    user_id uuid,
    invitation_id uuid,
    email text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.logo (
    is_the_only_row boolean DEFAULT true NOT NULL,
    id uuid NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL,
    media_type text NOT NULL,
    bytes bytea NOT NULL,
    CONSTRAINT logo_is_the_only_row_check CHECK (is_the_only_row)
);

CREATE UNLOGGED TABLE public.lost_mail (
    is_the_only_row boolean DEFAULT true NOT NULL,
    cause text NOT NULL,
    CONSTRAINT lost_mail_is_the_only_row_check CHECK (is_the_only_row)
);

CREATE TABLE public.mailbox_marks (
    mailbox text NOT NULL,
    validity bigint NOT NULL,
    last_uid bigint NOT NULL
);

CREATE TABLE public.memberships (
    organisation_id uuid NOT NULL,
    user_id uuid NOT NULL,
    role text NOT NULL,
    status text NOT NULL,
    joined_at timestamp with time zone DEFAULT now() NOT NULL,
    chosen_at timestamp with time zone,
    CONSTRAINT memberships_role_check CHECK ((role = ANY (ARRAY['member'::text, 'admin'::text, 'owner'::text]))),
    CONSTRAINT memberships_status_check CHECK ((status = ANY (ARRAY['active'::text, 'suspended'::text])))
);

CREATE TABLE public.missed_searches (
    search text NOT NULL COLLATE pg_catalog."C",
    count bigint DEFAULT 1 NOT NULL,
    last_day date DEFAULT CURRENT_DATE NOT NULL
);

CREATE UNLOGGED TABLE public.nodes (
    id uuid NOT NULL,
    seen_at timestamp with time zone NOT NULL,
    listener integer NOT NULL,
    is_resting boolean DEFAULT false NOT NULL
);

CREATE TABLE public.organisation_invitations (
    id uuid NOT NULL,
    organisation_id uuid NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    invited_by uuid,
    expires_at timestamp with time zone NOT NULL,
    CONSTRAINT organisation_invitations_role_check CHECK ((role = ANY (ARRAY['member'::text, 'admin'::text, 'owner'::text])))
);

CREATE TABLE public.organisations (
    id uuid NOT NULL,
    name text NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE public.outbox (
    id uuid NOT NULL,
    recipient text NOT NULL,
    user_id uuid,
    letter jsonb NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    language text
);

CREATE TABLE public.pages (
    id uuid NOT NULL,
    slug text NOT NULL COLLATE pg_catalog."C",
    title text NOT NULL,
    body text NOT NULL
);

CREATE TABLE public.picture_jobs (
    batch uuid NOT NULL,
    place integer NOT NULL,
    product_id uuid,
    source text NOT NULL COLLATE pg_catalog."C",
    host text NOT NULL COLLATE pg_catalog."C",
    alt text DEFAULT ''::text NOT NULL,
    file bytea,
    state text DEFAULT 'waiting'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    is_claimed boolean DEFAULT false NOT NULL,
    cause text,
    picture_id uuid,
    CONSTRAINT picture_jobs_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'added'::text, 'known'::text, 'failed'::text])))
);
ALTER TABLE ONLY public.picture_jobs ALTER COLUMN file SET STORAGE EXTERNAL;

CREATE UNLOGGED TABLE public.presence (
    user_id uuid NOT NULL,
    node_id uuid NOT NULL
);

CREATE TABLE public.product_answers (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    question text NOT NULL,
    answer text NOT NULL
);

CREATE TABLE public.product_documents (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    title text NOT NULL,
    file_name text NOT NULL,
    is_pdf boolean NOT NULL,
    size integer NOT NULL,
    bytes bytea,
    object uuid,
    CONSTRAINT is_in_one_place CHECK ((num_nonnulls(bytes, object) = 1))
);
ALTER TABLE ONLY public.product_documents ALTER COLUMN bytes SET STORAGE EXTERNAL;

CREATE TABLE public.product_history (
    product_id uuid NOT NULL,
    version integer NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    author_id uuid,
    event text NOT NULL,
    import_id uuid,
    number text NOT NULL,
    name text NOT NULL,
    details text NOT NULL,
    price numeric(16,4),
    stock integer,
    is_published boolean NOT NULL,
    category text,
    contact_id uuid,
    variant_of uuid,
    sale_price numeric(16,4),
    brand text,
    barcode text,
    tags text[] DEFAULT '{}'::text[] NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    limited_to uuid[],
    translations jsonb
);

CREATE TABLE public.product_picture_files (
    picture_id uuid NOT NULL,
    width integer NOT NULL,
    bytes bytea,
    object uuid,
    CONSTRAINT is_in_one_place CHECK ((num_nonnulls(bytes, object) = 1))
);
ALTER TABLE ONLY public.product_picture_files ALTER COLUMN bytes SET STORAGE EXTERNAL;

CREATE TABLE public.product_pictures (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    "position" integer NOT NULL,
    alt text NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL,
    widths integer[] NOT NULL,
    media_type text NOT NULL,
    source_hash bytea
);

CREATE TABLE public.provider_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL,
    is_by_password boolean DEFAULT false NOT NULL
);

CREATE VIEW public.published_products AS
 SELECT own.id,
    own.number,
    own.number_key,
    own.name,
    own.details,
    own.price,
    own.stock,
    own.is_published,
    own.version,
    own.created_at,
    own.updated_at,
    own.category,
    own.contact_id,
    own.variant_of,
    own.deleted_at,
    own.name_key,
    own.terms,
    own.sale_price,
    own.brand,
    own.barcode,
    own.tags,
    own.attributes,
    own.lowest_price,
    own.limited_to,
    own.translations
   FROM public.current_products own
  WHERE (own.is_published AND (own.limited_to IS NULL) AND ((own.variant_of IS NULL) OR ( SELECT (products.is_published AND (products.limited_to IS NULL))
           FROM public.products
          WHERE (products.id = own.variant_of))));

CREATE TABLE public.push_subscriptions (
    session_id uuid NOT NULL,
    user_id uuid NOT NULL,
    endpoint text NOT NULL,
    public_key bytea NOT NULL,
    auth_secret bytea NOT NULL
);

CREATE TABLE public.pushes (
    session_id uuid NOT NULL,
    conversation_id uuid NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone NOT NULL
);

CREATE TABLE public.question_blocks (
    key bytea NOT NULL,
    question_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.question_links (
    secret_hash bytea NOT NULL,
    question_id uuid NOT NULL,
    email text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.question_notes (
    id uuid NOT NULL,
    question_id uuid NOT NULL,
    author_id uuid,
    body text NOT NULL,
    mentions uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    written_at timestamp with time zone DEFAULT now() NOT NULL
);

ALTER TABLE ONLY public.question_notes FORCE ROW LEVEL SECURITY;

CREATE TABLE public.question_words (
    question_id uuid NOT NULL,
    word text NOT NULL COLLATE pg_catalog."C"
);

ALTER TABLE ONLY public.question_words FORCE ROW LEVEL SECURITY;

CREATE TABLE public.quote_lines (
    question_id uuid NOT NULL,
    "position" integer NOT NULL,
    product_id uuid NOT NULL,
    number text NOT NULL,
    name text NOT NULL,
    quantity integer NOT NULL
);

ALTER TABLE ONLY public.quote_lines FORCE ROW LEVEL SECURITY;

CREATE TABLE public.received_mail (
    key bytea NOT NULL,
    received_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.recovery_codes (
    user_id uuid NOT NULL,
    secret_hash bytea NOT NULL
);

CREATE TABLE public.reports (
    id uuid NOT NULL,
    reporter uuid NOT NULL,
    author uuid NOT NULL,
    conversation_id uuid NOT NULL,
    seq bigint NOT NULL,
    body text NOT NULL,
    attachment_id uuid,
    sent_at timestamp with time zone NOT NULL,
    reason text NOT NULL
);

CREATE TABLE public.rewordings (
    language text NOT NULL,
    context text NOT NULL,
    message text NOT NULL,
    forms text[] NOT NULL
);

CREATE TABLE public.saved_replies (
    id uuid NOT NULL,
    title text NOT NULL,
    body text NOT NULL
);

CREATE TABLE public.search_words (
    word text NOT NULL COLLATE pg_catalog."C",
    in_ascii text NOT NULL
);

CREATE TABLE public.settings (
    is_the_only_row boolean DEFAULT true NOT NULL,
    currency text NOT NULL,
    customers_write_to_staff_only boolean DEFAULT false NOT NULL,
    push_key bytea,
    company_name text DEFAULT 'Showroom'::text NOT NULL,
    accent text,
    about text DEFAULT ''::text NOT NULL,
    staff_need_two_step boolean DEFAULT false NOT NULL,
    takes_questions boolean DEFAULT true NOT NULL,
    opening_hours text DEFAULT ''::text NOT NULL,
    alert_after_minutes integer DEFAULT 240 NOT NULL,
    guests_kept_days integer DEFAULT 180 NOT NULL,
    held_words text[] DEFAULT '{}'::text[] NOT NULL,
    prices_shown text DEFAULT 'always'::text NOT NULL,
    stock_shown text DEFAULT 'count'::text NOT NULL,
    has_quote_list boolean DEFAULT true NOT NULL,
    synonyms text DEFAULT ''::text NOT NULL,
    headline text DEFAULT ''::text NOT NULL,
    introduction text DEFAULT ''::text NOT NULL,
    address text DEFAULT ''::text NOT NULL,
    phone text DEFAULT ''::text NOT NULL,
    public_email text DEFAULT ''::text NOT NULL,
    language text DEFAULT 'en'::text NOT NULL,
    further_languages text[] DEFAULT '{}'::text[] NOT NULL,
    CONSTRAINT settings_is_the_only_row_check CHECK (is_the_only_row),
    CONSTRAINT settings_prices_shown_check CHECK ((prices_shown = ANY (ARRAY['always'::text, 'signed_in'::text, 'never'::text]))),
    CONSTRAINT settings_stock_shown_check CHECK ((stock_shown = ANY (ARRAY['count'::text, 'availability'::text, 'nothing'::text])))
);

CREATE TABLE public.site_revisions (
    is_the_only_row boolean DEFAULT true NOT NULL,
    revision bigint DEFAULT 0 NOT NULL,
    CONSTRAINT site_revisions_is_the_only_row_check CHECK (is_the_only_row)
);

CREATE VIEW public.site_edition AS
 SELECT (catalogue_revisions.published + site_revisions.revision) AS edition
   FROM public.catalogue_revisions,
    public.site_revisions;

CREATE UNLOGGED TABLE public.throttles (
    key bytea NOT NULL,
    rested_at timestamp with time zone NOT NULL
);

CREATE TABLE public.tokens (
    id uuid NOT NULL,
    secret_hash bytea NOT NULL,
    user_id uuid NOT NULL,
    name text NOT NULL,
    scopes text[] NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.translations (
    language text NOT NULL,
    place text NOT NULL COLLATE pg_catalog."C",
    translation text NOT NULL,
    original_hash bytea NOT NULL
);

CREATE TABLE public.user_pictures (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    png bytea NOT NULL
);

CREATE TABLE public.webhooks (
    id uuid NOT NULL,
    url text NOT NULL,
    secret bytea NOT NULL,
    events text[] NOT NULL,
    is_enabled boolean DEFAULT true NOT NULL,
    cause text,
    failures integer DEFAULT 0 NOT NULL,
    failing_since timestamp with time zone,
    paused_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL
);

ALTER TABLE ONLY public.acme_accounts
    ADD CONSTRAINT acme_accounts_pkey PRIMARY KEY (directory);

ALTER TABLE ONLY public.agreed_prices
    ADD CONSTRAINT agreed_prices_pkey PRIMARY KEY (organisation_id, product_id) INCLUDE (price);

ALTER TABLE ONLY public.attachments
    ADD CONSTRAINT attachments_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.attributes
    ADD CONSTRAINT attributes_name_key_key UNIQUE (name_key);

ALTER TABLE ONLY public.attributes
    ADD CONSTRAINT attributes_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.audit_log
    ADD CONSTRAINT audit_log_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.backup_schedule
    ADD CONSTRAINT backup_schedule_pkey PRIMARY KEY (is_the_only_row);

ALTER TABLE ONLY public.banner_files
    ADD CONSTRAINT banner_files_pkey PRIMARY KEY (width);

ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_pkey PRIMARY KEY (blocker, blocked);

ALTER TABLE ONLY public.bucket_objects
    ADD CONSTRAINT bucket_objects_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.catalogue_revisions
    ADD CONSTRAINT catalogue_revisions_pkey PRIMARY KEY (is_the_only_row);

ALTER TABLE ONLY public.category_details
    ADD CONSTRAINT category_details_pkey PRIMARY KEY (category);

ALTER TABLE ONLY public.category_positions
    ADD CONSTRAINT category_positions_pkey PRIMARY KEY (category);

ALTER TABLE ONLY public.certificates
    ADD CONSTRAINT certificates_pkey PRIMARY KEY (directory, names);

ALTER TABLE ONLY public.chat_profiles
    ADD CONSTRAINT chat_profiles_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY public.chat_profiles
    ADD CONSTRAINT chat_profiles_unsubscribe_key_key UNIQUE (unsubscribe_key);

ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_first_user_second_user_key UNIQUE (first_user, second_user);

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_join_key_key UNIQUE (join_key);

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.devices
    ADD CONSTRAINT devices_pkey PRIMARY KEY (secret_hash, user_id);

ALTER TABLE ONLY public.discounts
    ADD CONSTRAINT discounts_pkey PRIMARY KEY (organisation_id, category) INCLUDE (percent);

ALTER TABLE ONLY public.draft_answers
    ADD CONSTRAINT draft_answers_pkey PRIMARY KEY (question_id);

ALTER TABLE ONLY public.featured_products
    ADD CONSTRAINT featured_products_pkey PRIMARY KEY (product_id);

ALTER TABLE ONLY public.feeds
    ADD CONSTRAINT feeds_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.former_addresses
    ADD CONSTRAINT former_addresses_pkey PRIMARY KEY (address, user_id);

ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_pkey PRIMARY KEY (conversation_id, user_id);

ALTER TABLE ONLY public.former_numbers
    ADD CONSTRAINT former_numbers_pkey PRIMARY KEY (number_key);

ALTER TABLE ONLY public.former_reply_keys
    ADD CONSTRAINT former_reply_keys_pkey PRIMARY KEY (reply_key);

ALTER TABLE ONLY public.guests
    ADD CONSTRAINT guests_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.guests
    ADD CONSTRAINT guests_secret_hash_key UNIQUE (secret_hash);

ALTER TABLE ONLY public.held_messages
    ADD CONSTRAINT held_messages_conversation_id_sender_client_id_key UNIQUE (conversation_id, sender, client_id);

ALTER TABLE ONLY public.held_messages
    ADD CONSTRAINT held_messages_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.import_choices
    ADD CONSTRAINT import_choices_pkey PRIMARY KEY (headings_key);

ALTER TABLE ONLY public.import_pieces
    ADD CONSTRAINT import_pieces_pkey PRIMARY KEY (import_id, "position");

ALTER TABLE ONLY public.imports
    ADD CONSTRAINT imports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_email_key_key UNIQUE (email_key);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_pkey PRIMARY KEY (secret_hash);

ALTER TABLE ONLY public.logo
    ADD CONSTRAINT logo_pkey PRIMARY KEY (is_the_only_row);

ALTER TABLE ONLY public.lost_mail
    ADD CONSTRAINT lost_mail_pkey PRIMARY KEY (is_the_only_row);

ALTER TABLE ONLY public.mailbox_marks
    ADD CONSTRAINT mailbox_marks_pkey PRIMARY KEY (mailbox);

ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (conversation_id, user_id);

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_pkey PRIMARY KEY (organisation_id, user_id);

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_are_sent_once UNIQUE (conversation_id, sender, client_id);

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_conversation_id_rev_key UNIQUE (conversation_id, rev);

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (conversation_id, seq);

ALTER TABLE ONLY public.missed_searches
    ADD CONSTRAINT missed_searches_pkey PRIMARY KEY (search);

ALTER TABLE ONLY public.nodes
    ADD CONSTRAINT nodes_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.organisation_invitations
    ADD CONSTRAINT organisation_invitations_organisation_id_email_key_key UNIQUE (organisation_id, email_key);

ALTER TABLE ONLY public.organisation_invitations
    ADD CONSTRAINT organisation_invitations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_name_is_unique UNIQUE (name_key);

ALTER TABLE ONLY public.organisations
    ADD CONSTRAINT organisations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.pages
    ADD CONSTRAINT pages_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.pages
    ADD CONSTRAINT pages_slug_is_unique UNIQUE (slug);

ALTER TABLE ONLY public.picture_jobs
    ADD CONSTRAINT picture_jobs_pkey PRIMARY KEY (batch, place);

ALTER TABLE ONLY public.presence
    ADD CONSTRAINT presence_pkey PRIMARY KEY (user_id, node_id);

ALTER TABLE ONLY public.product_answers
    ADD CONSTRAINT product_answers_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.product_documents
    ADD CONSTRAINT product_documents_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.product_history
    ADD CONSTRAINT product_history_pkey PRIMARY KEY (product_id, version);

ALTER TABLE ONLY public.product_picture_files
    ADD CONSTRAINT product_picture_files_pkey PRIMARY KEY (picture_id, width);

ALTER TABLE ONLY public.product_pictures
    ADD CONSTRAINT product_pictures_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.provider_identities
    ADD CONSTRAINT provider_identities_pkey PRIMARY KEY (issuer, subject);

ALTER TABLE ONLY public.push_subscriptions
    ADD CONSTRAINT push_subscriptions_pkey PRIMARY KEY (session_id);

ALTER TABLE ONLY public.pushes
    ADD CONSTRAINT pushes_pkey PRIMARY KEY (session_id, conversation_id);

ALTER TABLE ONLY public.question_blocks
    ADD CONSTRAINT question_blocks_pkey PRIMARY KEY (key, question_id);

ALTER TABLE ONLY public.question_links
    ADD CONSTRAINT question_links_pkey PRIMARY KEY (secret_hash);

ALTER TABLE ONLY public.question_notes
    ADD CONSTRAINT question_notes_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.question_words
    ADD CONSTRAINT question_words_pkey PRIMARY KEY (question_id, word);

ALTER TABLE ONLY public.questions
    ADD CONSTRAINT questions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.questions
    ADD CONSTRAINT questions_reply_key_key UNIQUE (reply_key);

ALTER TABLE ONLY public.questions
    ADD CONSTRAINT questions_stop_key_key UNIQUE (stop_key);

ALTER TABLE ONLY public.quote_lines
    ADD CONSTRAINT quote_lines_pkey PRIMARY KEY (question_id, "position");

ALTER TABLE ONLY public.received_mail
    ADD CONSTRAINT received_mail_pkey PRIMARY KEY (key);

ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_pkey PRIMARY KEY (user_id, secret_hash);

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_conversation_id_seq_reporter_key UNIQUE (conversation_id, seq, reporter);

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.rewordings
    ADD CONSTRAINT rewordings_pkey PRIMARY KEY (language, context, message);

ALTER TABLE ONLY public.roles
    ADD CONSTRAINT roles_name_is_unique PRIMARY KEY (name);

ALTER TABLE ONLY public.saved_replies
    ADD CONSTRAINT saved_replies_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.search_words
    ADD CONSTRAINT search_words_pkey PRIMARY KEY (word);

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_secret_hash_key UNIQUE (secret_hash);

ALTER TABLE ONLY public.settings
    ADD CONSTRAINT settings_pkey PRIMARY KEY (is_the_only_row);

ALTER TABLE ONLY public.site_revisions
    ADD CONSTRAINT site_revisions_pkey PRIMARY KEY (is_the_only_row);

ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (key);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_secret_hash_key UNIQUE (secret_hash);

ALTER TABLE ONLY public.translations
    ADD CONSTRAINT translations_pkey PRIMARY KEY (language, place);

ALTER TABLE ONLY public.user_pictures
    ADD CONSTRAINT user_pictures_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.user_pictures
    ADD CONSTRAINT user_pictures_user_id_key UNIQUE (user_id);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_is_unique UNIQUE (email_key);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);

CREATE INDEX agreed_prices_by_product ON public.agreed_prices USING btree (product_id);

CREATE INDEX agreed_prices_in_order ON public.agreed_prices USING btree (organisation_id, price);

CREATE INDEX attachments_by_conversation ON public.attachments USING btree (conversation_id);

CREATE UNIQUE INDEX attachments_by_object ON public.attachments USING btree (object) WHERE (object IS NOT NULL);

CREATE UNIQUE INDEX attachments_by_whole_object ON public.attachments USING btree (whole_object) WHERE (whole_object IS NOT NULL);

CREATE INDEX attachments_not_sent ON public.attachments USING btree (created_at) WHERE (NOT is_sent);

CREATE INDEX audit_log_by_action ON public.audit_log USING btree (action, id);

CREATE INDEX audit_log_by_actor ON public.audit_log USING btree (actor_id, id);

CREATE INDEX bucket_objects_to_discard ON public.bucket_objects USING btree (discard_after) WHERE (discard_after IS NOT NULL);

CREATE INDEX comments_by_author ON public.comments USING btree (author_id, id);

CREATE INDEX comments_in_order ON public.comments USING btree (product_id, path, id);

CREATE INDEX conversations_to_mail ON public.conversations USING btree (unmailed_since) WHERE (unmailed_since IS NOT NULL);

CREATE INDEX conversations_to_push ON public.conversations USING btree (id) WHERE push_is_due;

CREATE INDEX deleted_messages ON public.messages USING btree (conversation_id, seq) WHERE deleted;

CREATE INDEX deleted_users ON public.users USING btree (deleted_at) WHERE (deleted_at IS NOT NULL);

CREATE INDEX deliveries_by_age ON public.deliveries USING btree (due_at);

CREATE INDEX deliveries_by_question ON public.deliveries USING btree (question_id) WHERE (question_id IS NOT NULL);

CREATE INDEX deliveries_by_user ON public.deliveries USING btree (user_id) WHERE (user_id IS NOT NULL);

CREATE INDEX deliveries_due ON public.deliveries USING btree (webhook_id, due_at, id) WHERE (state = 'waiting'::text);

CREATE INDEX deliveries_in_order ON public.deliveries USING btree (webhook_id, id);

CREATE INDEX devices_by_user ON public.devices USING btree (user_id);

CREATE UNIQUE INDEX documents_by_object ON public.product_documents USING btree (object) WHERE (object IS NOT NULL);

CREATE INDEX former_numbers_by_product ON public.former_numbers USING btree (product_id);

CREATE INDEX former_reply_keys_by_seat ON public.former_reply_keys USING btree (question_id, user_id);

CREATE INDEX held_comments ON public.comments USING btree (id) WHERE (is_held AND (body IS NOT NULL));

CREATE INDEX imports_by_feed ON public.imports USING btree (feed_id) WHERE (feed_id IS NOT NULL);

CREATE INDEX imports_waiting ON public.imports USING btree (id) WHERE (state = ANY (ARRAY['checking'::text, 'applying'::text, 'undoing'::text]));

CREATE INDEX limited_products ON public.products USING gin (limited_to) WHERE (limited_to IS NOT NULL);

CREATE INDEX links_by_user ON public.links USING btree (user_id);

CREATE INDEX members_inbox ON public.members USING btree (user_id, active_at, conversation_id) WHERE (active_at IS NOT NULL);

CREATE INDEX members_of_rooms ON public.members USING btree (user_id) WHERE (other_id IS NULL);

CREATE INDEX members_with_pins ON public.members USING btree (user_id) WHERE is_pinned;

CREATE INDEX members_with_unread ON public.members USING btree (user_id) WHERE has_unread;

CREATE INDEX memberships_by_user ON public.memberships USING btree (user_id);

CREATE INDEX organisation_invitations_by_address ON public.organisation_invitations USING btree (email_key);

CREATE INDEX outbox_by_due ON public.outbox USING btree (due_at);

CREATE INDEX outbox_by_user ON public.outbox USING btree (user_id);

CREATE UNIQUE INDEX picture_files_by_object ON public.product_picture_files USING btree (object) WHERE (object IS NOT NULL);

CREATE INDEX picture_jobs_by_product ON public.picture_jobs USING btree (product_id);

CREATE INDEX picture_jobs_by_source ON public.picture_jobs USING hash (source) WHERE (state = 'added'::text);

CREATE INDEX picture_jobs_claimed ON public.picture_jobs USING btree (host) WHERE is_claimed;

CREATE INDEX picture_jobs_in_turn ON public.picture_jobs USING btree (host, batch, place) WHERE (state = 'waiting'::text);

CREATE INDEX pinned_messages ON public.messages USING btree (conversation_id, seq) WHERE is_pinned;

CREATE INDEX product_answers_in_order ON public.product_answers USING btree (product_id, id);

CREATE INDEX product_documents_in_order ON public.product_documents USING btree (product_id, id);

CREATE INDEX product_history_by_import ON public.product_history USING btree (import_id, product_id) WHERE (import_id IS NOT NULL);

CREATE INDEX product_pictures_in_order ON public.product_pictures USING btree (product_id, "position");

CREATE INDEX products_by_attribute ON public.products USING gin (attributes jsonb_path_ops) WHERE (attributes <> '{}'::jsonb);

CREATE INDEX products_by_brand ON public.products USING btree (brand, number_key) WHERE ((deleted_at IS NULL) AND (brand IS NOT NULL));

CREATE INDEX products_by_card_price ON public.products USING btree (COALESCE(LEAST(price, sale_price), lowest_price, ('-1'::integer)::numeric), number_key) WHERE (deleted_at IS NULL);

CREATE INDEX products_by_category ON public.products USING btree (category, number_key) WHERE ((deleted_at IS NULL) AND (category IS NOT NULL));

CREATE INDEX products_by_name ON public.products USING btree (name_key, number_key) WHERE (deleted_at IS NULL);

CREATE INDEX products_by_parent ON public.products USING btree (variant_of, number_key) WHERE (variant_of IS NOT NULL);

CREATE INDEX products_by_price ON public.products USING btree (COALESCE(LEAST(price, sale_price), ('-1'::integer)::numeric), number_key) WHERE (deleted_at IS NULL);

CREATE INDEX products_by_status ON public.products USING btree (is_published, number_key) WHERE (deleted_at IS NULL);

CREATE INDEX products_by_stock ON public.products USING btree (COALESCE(stock, '-1'::integer), number_key) WHERE (deleted_at IS NULL);

CREATE INDEX products_by_terms ON public.products USING gin (terms);

CREATE INDEX products_in_bin ON public.products USING btree (deleted_at, id) WHERE (deleted_at IS NOT NULL);

CREATE UNIQUE INDEX products_number_is_unique ON public.products USING btree (number_key) WHERE (deleted_at IS NULL);

CREATE INDEX products_on_sale ON public.products USING btree (price) WHERE ((sale_price IS NOT NULL) AND (deleted_at IS NULL));

CREATE INDEX products_without_terms ON public.products USING btree (id) WHERE (terms IS NULL);

CREATE INDEX provider_identities_by_user ON public.provider_identities USING btree (user_id);

CREATE INDEX public_rooms ON public.conversations USING btree (name_key, id) WHERE is_public;

CREATE INDEX push_subscriptions_by_user ON public.push_subscriptions USING btree (user_id);

CREATE INDEX pushes_by_due ON public.pushes USING btree (due_at);

CREATE INDEX question_blocks_by_question ON public.question_blocks USING btree (question_id);

CREATE INDEX question_links_by_question ON public.question_links USING btree (question_id);

CREATE INDEX question_notes_in_order ON public.question_notes USING btree (question_id, id);

CREATE INDEX questions_answered ON public.questions USING btree (answered_at) WHERE (answered_at IS NOT NULL);

CREATE INDEX questions_by_age ON public.questions USING btree (asked_at);

CREATE INDEX questions_by_customer ON public.questions USING btree (customer_id, id);

CREATE INDEX questions_by_holder ON public.questions USING btree (state, holder, active_at, id);

CREATE INDEX questions_by_organisation ON public.questions USING btree (organisation_id) WHERE (organisation_id IS NOT NULL);

CREATE INDEX questions_by_state ON public.questions USING btree (state, active_at, id);

CREATE INDEX questions_by_word ON public.question_words USING btree (word, question_id);

CREATE INDEX questions_to_mail ON public.questions USING btree (unmailed_since) WHERE (unmailed_since IS NOT NULL);

CREATE INDEX questions_to_tell_of ON public.questions USING btree (untold_since) WHERE (untold_since IS NOT NULL);

CREATE INDEX questions_to_watch ON public.questions USING btree (waiting_since) WHERE ((waiting_since IS NOT NULL) AND (NOT is_overdue));

CREATE INDEX received_mail_by_age ON public.received_mail USING btree (received_at);

CREATE INDEX reports_by_attachment ON public.reports USING btree (attachment_id) WHERE (attachment_id IS NOT NULL);

CREATE INDEX search_words_by_trigram ON public.search_words USING gin (in_ascii public.gin_trgm_ops) WITH (fastupdate=off);

CREATE INDEX sessions_by_user ON public.sessions USING btree (user_id);

CREATE INDEX suspended_users ON public.users USING btree (suspended_until) WHERE (suspended_until IS NOT NULL);

CREATE INDEX tokens_by_user ON public.tokens USING btree (user_id);

CREATE INDEX users_beyond_viewers ON public.users USING btree (role) WHERE (role <> 'viewer'::text);

CREATE INDEX users_by_name ON public.users USING btree (name_key, id);

CREATE INDEX users_by_name_pieces ON public.users USING gin (public.name_pieces(name_key)) WITH (fastupdate=off);

CREATE INDEX users_by_role ON public.users USING btree (role);

CREATE INDEX variants_by_price ON public.products USING btree (variant_of, LEAST(price, sale_price)) WHERE ((variant_of IS NOT NULL) AND is_published AND (deleted_at IS NULL));

CREATE TRIGGER announces_change BEFORE INSERT OR DELETE OR UPDATE ON public.questions FOR EACH ROW EXECUTE FUNCTION public.announce_question();

CREATE TRIGGER announces_retry AFTER UPDATE OF attempts ON public.deliveries FOR EACH ROW WHEN ((new.attempts = 0)) EXECUTE FUNCTION public.announce_work('webhooks');

CREATE TRIGGER announces_retry AFTER UPDATE OF state ON public.picture_jobs FOR EACH ROW WHEN ((new.state = 'waiting'::text)) EXECUTE FUNCTION public.announce_work('pictures');

CREATE TRIGGER announces_work AFTER UPDATE OF chain ON public.certificates FOR EACH ROW EXECUTE FUNCTION public.announce_work('certificate');

CREATE TRIGGER announces_work AFTER INSERT ON public.deliveries FOR EACH ROW EXECUTE FUNCTION public.announce_work('webhooks');

CREATE TRIGGER announces_work AFTER INSERT OR UPDATE OF due_at ON public.feeds FOR EACH ROW EXECUTE FUNCTION public.announce_work('feeds');

CREATE TRIGGER announces_work AFTER INSERT OR UPDATE OF state ON public.imports FOR EACH ROW WHEN ((new.state = ANY (ARRAY['checking'::text, 'applying'::text, 'undoing'::text]))) EXECUTE FUNCTION public.announce_work('imports');

CREATE TRIGGER announces_work AFTER INSERT OR UPDATE OF due_at ON public.outbox FOR EACH ROW EXECUTE FUNCTION public.announce_work('mail');

CREATE TRIGGER announces_work AFTER INSERT ON public.picture_jobs FOR EACH STATEMENT EXECUTE FUNCTION public.announce_work('pictures');

CREATE TRIGGER announces_work AFTER UPDATE OF untold_since, waiting_since, unmailed_since ON public.questions FOR EACH ROW EXECUTE FUNCTION public.announce_work('questions');

CREATE TRIGGER announces_work AFTER UPDATE OF is_enabled ON public.webhooks FOR EACH ROW EXECUTE FUNCTION public.announce_work('webhooks');

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.audit_log FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_audit_change();

CREATE TRIGGER claims_objects AFTER INSERT OR DELETE OR UPDATE OF object, whole_object ON public.attachments FOR EACH ROW EXECUTE FUNCTION public.claim_objects();

CREATE TRIGGER claims_objects AFTER INSERT OR DELETE OR UPDATE OF object ON public.product_documents FOR EACH ROW EXECUTE FUNCTION public.claim_objects();

CREATE TRIGGER claims_objects AFTER INSERT OR DELETE OR UPDATE OF object ON public.product_picture_files FOR EACH ROW EXECUTE FUNCTION public.claim_objects();

CREATE TRIGGER frees_its_feed AFTER DELETE OR UPDATE OF state ON public.imports FOR EACH ROW WHEN ((old.feed_id IS NOT NULL)) EXECUTE FUNCTION public.announce_work('feeds');

CREATE TRIGGER inherits_terms BEFORE INSERT OR UPDATE OF terms ON public.products FOR EACH ROW WHEN (((new.variant_of IS NOT NULL) AND (new.terms IS NOT NULL))) EXECUTE FUNCTION public.inherit_terms();

CREATE TRIGGER is_roused AFTER UPDATE OF is_resting ON public.nodes FOR EACH ROW WHEN ((old.is_resting AND (NOT new.is_resting))) EXECUTE FUNCTION public.announce_work('nodes');

CREATE TRIGGER keeps_limit BEFORE UPDATE OF variant_of ON public.products FOR EACH ROW WHEN (((old.variant_of IS NOT NULL) AND (new.variant_of IS DISTINCT FROM old.variant_of) AND (COALESCE(old.limited_to, new.limited_to) IS NULL))) EXECUTE FUNCTION public.keep_limit();

CREATE TRIGGER notes_changed_variant AFTER UPDATE OF price, sale_price, is_published, deleted_at, variant_of, limited_to ON public.products FOR EACH ROW WHEN ((COALESCE(old.variant_of, new.variant_of) IS NOT NULL)) EXECUTE FUNCTION public.note_lowest_price();

CREATE TRIGGER notes_deleted_variant AFTER DELETE ON public.products FOR EACH ROW WHEN ((old.variant_of IS NOT NULL)) EXECUTE FUNCTION public.note_lowest_price();

CREATE TRIGGER notes_new_variant AFTER INSERT ON public.products FOR EACH ROW WHEN ((new.variant_of IS NOT NULL)) EXECUTE FUNCTION public.note_lowest_price();

CREATE TRIGGER passes_on_terms AFTER UPDATE OF terms ON public.products FOR EACH ROW WHEN (((new.variant_of IS NULL) AND (ts_filter(new.terms, '{a}'::"char"[]) IS DISTINCT FROM ts_filter(old.terms, '{a}'::"char"[])))) EXECUTE FUNCTION public.pass_on_terms();

CREATE TRIGGER records_change AFTER UPDATE OF state, assignee, labels ON public.questions FOR EACH ROW WHEN (((old.state <> new.state) OR (old.assignee IS DISTINCT FROM new.assignee) OR (old.labels <> new.labels))) EXECUTE FUNCTION public.record_question_change();

CREATE TRIGGER releases_questions AFTER UPDATE OF permissions ON public.roles FOR EACH ROW EXECUTE FUNCTION public.release_questions();

CREATE TRIGGER releases_questions AFTER UPDATE OF role, is_banned, suspended_until, deleted_at ON public.users FOR EACH ROW WHEN ((old.role <> 'viewer'::text)) EXECUTE FUNCTION public.release_questions();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.banner_files DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.comments DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.logo DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE ON public.organisations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.pages DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.product_answers DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.rewordings DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER UPDATE ON public.roles DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER UPDATE ON public.settings DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.translations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

CREATE CONSTRAINT TRIGGER revises_site AFTER UPDATE OF name, role, picture_id, is_banned, suspended_until, deleted_at ON public.users DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();

ALTER TABLE ONLY public.agreed_prices
    ADD CONSTRAINT agreed_prices_organisation_id_fkey FOREIGN KEY (organisation_id) REFERENCES public.organisations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.agreed_prices
    ADD CONSTRAINT agreed_prices_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.attachments
    ADD CONSTRAINT attachments_object_fkey FOREIGN KEY (object) REFERENCES public.bucket_objects(id);

ALTER TABLE ONLY public.attachments
    ADD CONSTRAINT attachments_whole_object_fkey FOREIGN KEY (whole_object) REFERENCES public.bucket_objects(id);

ALTER TABLE ONLY public.attributes
    ADD CONSTRAINT attributes_successor_fkey FOREIGN KEY (successor) REFERENCES public.attributes(id);

ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_blocked_fkey FOREIGN KEY (blocked) REFERENCES public.users(id);

ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_blocker_fkey FOREIGN KEY (blocker) REFERENCES public.users(id);

ALTER TABLE ONLY public.chat_profiles
    ADD CONSTRAINT chat_profiles_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_author_id_fkey FOREIGN KEY (author_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_first_user_fkey FOREIGN KEY (first_user) REFERENCES public.users(id);

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_second_user_fkey FOREIGN KEY (second_user) REFERENCES public.users(id);

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_question_id_fkey FOREIGN KEY (question_id) REFERENCES public.questions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.devices
    ADD CONSTRAINT devices_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.discounts
    ADD CONSTRAINT discounts_organisation_id_fkey FOREIGN KEY (organisation_id) REFERENCES public.organisations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.draft_answers
    ADD CONSTRAINT draft_answers_author_id_fkey FOREIGN KEY (author_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.draft_answers
    ADD CONSTRAINT draft_answers_question_id_fkey FOREIGN KEY (question_id) REFERENCES public.questions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.featured_products
    ADD CONSTRAINT featured_products_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.feeds
    ADD CONSTRAINT feeds_owner_id_fkey FOREIGN KEY (owner_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.former_addresses
    ADD CONSTRAINT former_addresses_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.former_numbers
    ADD CONSTRAINT former_numbers_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.former_reply_keys
    ADD CONSTRAINT former_reply_keys_question_id_user_id_fkey FOREIGN KEY (question_id, user_id) REFERENCES public.members(conversation_id, user_id) ON DELETE CASCADE;

ALTER TABLE ONLY public.held_messages
    ADD CONSTRAINT held_messages_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.held_messages
    ADD CONSTRAINT held_messages_sender_fkey FOREIGN KEY (sender) REFERENCES public.users(id);

ALTER TABLE ONLY public.import_pieces
    ADD CONSTRAINT import_pieces_import_id_fkey FOREIGN KEY (import_id) REFERENCES public.imports(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.imports
    ADD CONSTRAINT imports_feed_id_fkey FOREIGN KEY (feed_id) REFERENCES public.feeds(id) ON DELETE SET NULL;

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_invited_by_fkey FOREIGN KEY (invited_by) REFERENCES public.users(id);

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_role_fkey FOREIGN KEY (role) REFERENCES public.roles(name) ON DELETE CASCADE;

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_invitation_id_fkey FOREIGN KEY (invitation_id) REFERENCES public.invitations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_organisation_id_fkey FOREIGN KEY (organisation_id) REFERENCES public.organisations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.memberships
    ADD CONSTRAINT memberships_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.organisation_invitations
    ADD CONSTRAINT organisation_invitations_invited_by_fkey FOREIGN KEY (invited_by) REFERENCES public.users(id);

ALTER TABLE ONLY public.organisation_invitations
    ADD CONSTRAINT organisation_invitations_organisation_id_fkey FOREIGN KEY (organisation_id) REFERENCES public.organisations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.picture_jobs
    ADD CONSTRAINT picture_jobs_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.product_answers
    ADD CONSTRAINT product_answers_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.product_documents
    ADD CONSTRAINT product_documents_object_fkey FOREIGN KEY (object) REFERENCES public.bucket_objects(id);

ALTER TABLE ONLY public.product_documents
    ADD CONSTRAINT product_documents_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.product_picture_files
    ADD CONSTRAINT product_picture_files_object_fkey FOREIGN KEY (object) REFERENCES public.bucket_objects(id);

ALTER TABLE ONLY public.product_picture_files
    ADD CONSTRAINT product_picture_files_picture_id_fkey FOREIGN KEY (picture_id) REFERENCES public.product_pictures(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.product_pictures
    ADD CONSTRAINT product_pictures_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_contact_id_fkey FOREIGN KEY (contact_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_variant_of_fkey FOREIGN KEY (variant_of) REFERENCES public.products(id) ON DELETE SET NULL;

ALTER TABLE ONLY public.provider_identities
    ADD CONSTRAINT provider_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.push_subscriptions
    ADD CONSTRAINT push_subscriptions_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.push_subscriptions
    ADD CONSTRAINT push_subscriptions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.pushes
    ADD CONSTRAINT pushes_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.pushes
    ADD CONSTRAINT pushes_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.push_subscriptions(session_id) ON DELETE CASCADE;

ALTER TABLE ONLY public.question_links
    ADD CONSTRAINT question_links_question_id_fkey FOREIGN KEY (question_id) REFERENCES public.questions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.question_notes
    ADD CONSTRAINT question_notes_author_id_fkey FOREIGN KEY (author_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.question_notes
    ADD CONSTRAINT question_notes_question_id_fkey FOREIGN KEY (question_id) REFERENCES public.questions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.question_words
    ADD CONSTRAINT question_words_question_id_fkey FOREIGN KEY (question_id) REFERENCES public.questions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.questions
    ADD CONSTRAINT questions_assignee_fkey FOREIGN KEY (assignee) REFERENCES public.users(id);

ALTER TABLE ONLY public.questions
    ADD CONSTRAINT questions_id_fkey FOREIGN KEY (id) REFERENCES public.conversations(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.questions
    ADD CONSTRAINT questions_organisation_id_fkey FOREIGN KEY (organisation_id) REFERENCES public.organisations(id) ON DELETE SET NULL;

ALTER TABLE ONLY public.quote_lines
    ADD CONSTRAINT quote_lines_question_id_fkey FOREIGN KEY (question_id) REFERENCES public.questions(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_attachment_id_fkey FOREIGN KEY (attachment_id) REFERENCES public.attachments(id) ON DELETE SET NULL;

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_author_fkey FOREIGN KEY (author) REFERENCES public.users(id);

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_reporter_fkey FOREIGN KEY (reporter) REFERENCES public.users(id);

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.user_pictures
    ADD CONSTRAINT user_pictures_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_role_exists FOREIGN KEY (role) REFERENCES public.roles(name);

ALTER TABLE public.attachments ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.audit_log ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.conversations ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.draft_answers ENABLE ROW LEVEL SECURITY;

CREATE POLICY in_own_name ON public.audit_log FOR INSERT WITH CHECK ((public.actor_is_system() OR (actor_id = public.actor_id())));

CREATE POLICY in_own_name ON public.messages AS RESTRICTIVE FOR INSERT WITH CHECK ((public.actor_is_system() OR (sender = public.actor_id())));

ALTER TABLE public.members ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.messages ENABLE ROW LEVEL SECURITY;

CREATE POLICY of_own_conversations ON public.attachments USING ((public.actor_is_system() OR ((public.is_member_of(conversation_id) OR public.is_answerer_of(conversation_id)) AND (is_sent OR (uploader = public.actor_id())))));

CREATE POLICY of_own_conversations ON public.messages USING ((public.actor_is_system() OR public.is_member_of(conversation_id) OR public.is_answerer_of(conversation_id))) WITH CHECK ((public.actor_is_system() OR public.is_member_of(conversation_id)));

CREATE POLICY of_team ON public.draft_answers USING ((public.actor_is_system() OR ( SELECT public.may_answer(public.actor_id()) AS may_answer)));

CREATE POLICY of_team ON public.question_notes USING ((public.actor_is_system() OR ( SELECT public.may_answer(public.actor_id()) AS may_answer)));

CREATE POLICY of_team ON public.question_words USING ((public.actor_is_system() OR ( SELECT public.may_answer(public.actor_id()) AS may_answer)));

CREATE POLICY of_team ON public.quote_lines USING ((public.actor_is_system() OR ( SELECT public.may_answer(public.actor_id()) AS may_answer)));

CREATE POLICY of_team_or_customer ON public.questions USING ((public.actor_is_system() OR ( SELECT public.may_answer(public.actor_id()) AS may_answer) OR public.is_member_of(id))) WITH CHECK ((public.actor_is_system() OR ( SELECT public.may_answer(public.actor_id()) AS may_answer)));

CREATE POLICY own ON public.conversations USING ((public.actor_is_system() OR ((public.actor_id() = first_user) OR (public.actor_id() = second_user)) OR ( SELECT true
   FROM public.members
  WHERE ((members.conversation_id = conversations.id) AND (members.user_id = public.actor_id()))) OR (is_question AND ( SELECT public.may_answer(public.actor_id()) AS may_answer))));

CREATE POLICY own ON public.members USING ((public.actor_is_system() OR ((public.actor_id() = user_id) OR (public.actor_id() = other_id))));

CREATE POLICY own_or_permitted ON public.audit_log FOR SELECT USING ((public.actor_is_system() OR (actor_id = public.actor_id()) OR (EXISTS ( SELECT
   FROM (public.users
     JOIN public.roles ON ((roles.name = users.role)))
  WHERE ((users.id = public.actor_id()) AND ('read_audit_log'::text = ANY (roles.permissions)))))));

ALTER TABLE public.question_notes ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.question_words ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.questions ENABLE ROW LEVEL SECURITY;

ALTER TABLE public.quote_lines ENABLE ROW LEVEL SECURITY;

