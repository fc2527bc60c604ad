--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: pg_trgm; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;


--
-- Name: actor_id(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.actor_id() RETURNS uuid
    LANGUAGE sql STABLE
    AS $$
    select nullif(current_setting('showroom.actor', true), '')::uuid
$$;


--
-- Name: actor_is_system(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.actor_is_system() RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select coalesce(current_setting('showroom.system', true) = 'on', false)
$$;


--
-- Name: attachment_json(uuid); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.attachment_json(attachment uuid) RETURNS jsonb
    LANGUAGE plpgsql STABLE STRICT
    AS $$
begin
    return (
        select jsonb_build_object('id', id, 'name', name, 'size', length(bytes), 'width', width, 'height', height)
        from attachments where id = attachment
    );
end
$$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: members; Type: TABLE; Schema: public; Owner: -
--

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
    CONSTRAINT members_role_check CHECK ((role = ANY (ARRAY['reader'::text, 'writer'::text, 'admin'::text])))
)
WITH (fillfactor='80');

ALTER TABLE ONLY public.members FORCE ROW LEVEL SECURITY;


--
-- Name: bar_to_writing(public.members); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.bar_to_writing(member public.members) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
declare
    staff uuid[];
begin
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


--
-- Name: users; Type: TABLE; Schema: public; Owner: -
--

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
    deleted_at timestamp with time zone
);


--
-- Name: is_active(public.users); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.is_active(who public.users) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select who.deleted_at is null and not who.is_banned
        and (who.suspended_until is null or who.suspended_until <= now())
$$;


--
-- Name: is_as_imported(uuid, integer); Type: FUNCTION; Schema: public; Owner: -
--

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


--
-- Name: sessions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sessions (
    id uuid NOT NULL,
    secret_hash bytea NOT NULL,
    user_id uuid,
    data jsonb NOT NULL,
    browser text DEFAULT ''::text NOT NULL,
    address text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    last_used_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: is_current(public.sessions); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.is_current(session public.sessions) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    select session.expires_at > now() and session.last_used_at > now() - interval '14 days'
$$;


--
-- Name: is_member_of(uuid); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.is_member_of(conversation uuid) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return exists (select from members where conversation_id = conversation and user_id = actor_id());
end
$$;


--
-- Name: messages; Type: TABLE; Schema: public; Owner: -
--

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
    is_pinned boolean DEFAULT false NOT NULL
);

ALTER TABLE ONLY public.messages FORCE ROW LEVEL SECURITY;


--
-- Name: message_json(public.messages); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.message_json(message public.messages) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
declare
    quote jsonb;
    product jsonb;
begin
    if message.reply_to is not null then
        select jsonb_build_object('seq', seq, 'rev', rev, 'name', name, 'text', left(body, 100), 'deleted', deleted)
        into quote from messages join users on id = sender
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
        'attachment', attachment_json(message.attachment_id), 'product', product
    );
end
$$;


--
-- Name: parent_number(uuid); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.parent_number(parent uuid) RETURNS text
    LANGUAGE sql STABLE STRICT
    AS $$
    select number || case when deleted_at is null then '' else ' (in the bin)' end from products where id = parent
$$;


--
-- Name: person_json(uuid); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.person_json(person uuid) RETURNS jsonb
    LANGUAGE plpgsql STABLE
    AS $$
begin
    return (
        select jsonb_build_object('id', users.id, 'name', users.name, 'staff', is_staff, 'picture', picture_id)
        from users join roles on roles.name = role where users.id = person
    );
end
$$;


--
-- Name: pictures_of(uuid); Type: FUNCTION; Schema: public; Owner: -
--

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


--
-- Name: refuse_audit_change(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.refuse_audit_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    raise exception 'the audit log is append-only';
end
$$;


--
-- Name: revise_site(); Type: FUNCTION; Schema: public; Owner: -
--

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


--
-- Name: send_messages(uuid[], uuid[], uuid[], text[], bigint[], uuid[], bytea[], boolean[]); Type: FUNCTION; Schema: public; Owner: -
--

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
            case when own.user_id is null then 'outsider' when earlier.message is not null then 'repeat' end,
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


--
-- Name: settle_products(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.settle_products() RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO '$user', 'public'
    AS $$
begin
    perform gin_clean_pending_list('products_by_terms');
    analyze products, search_words, product_history (import_id, version, event);
end
$$;


--
-- Name: unread_count(uuid); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.unread_count(reader uuid) RETURNS bigint
    LANGUAGE plpgsql
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$
begin
    perform set_config('showroom.actor', reader::text, true);
    return (
        select coalesce(sum(unread), 0) from (
            select unread from members where user_id = reader and has_unread
            union all
            select (select last_seq from conversations where id = conversation_id) - read_seq - own_past_mark
            from members where user_id = reader and other_id is null
        ) counts
    );
end
$$;


--
-- Name: products; Type: TABLE; Schema: public; Owner: -
--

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
    CONSTRAINT products_price_check CHECK ((price >= (0)::numeric)),
    CONSTRAINT products_stock_check CHECK ((stock >= 0))
);
ALTER TABLE ONLY public.products ALTER COLUMN details SET STATISTICS 0;
ALTER TABLE ONLY public.products ALTER COLUMN terms SET STATISTICS 0;


--
-- Name: visible_products(boolean); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.visible_products(with_drafts boolean) RETURNS SETOF public.products
    LANGUAGE sql STABLE
    AS $$
    select * from published_products where not with_drafts
    union all
    select * from current_products where with_drafts
$$;


--
-- Name: _sqlx_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);


--
-- Name: attachments; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.attachments (
    id uuid NOT NULL,
    conversation_id uuid NOT NULL,
    uploader uuid NOT NULL,
    name text NOT NULL,
    media_type text,
    width integer,
    height integer,
    bytes bytea NOT NULL,
    is_sent boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE ONLY public.attachments ALTER COLUMN bytes SET STORAGE EXTERNAL;

ALTER TABLE ONLY public.attachments FORCE ROW LEVEL SECURITY;


--
-- Name: audit_log; Type: TABLE; Schema: public; Owner: -
--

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


--
-- Name: audit_log_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.audit_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: blocks; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.blocks (
    blocker uuid NOT NULL,
    blocked uuid NOT NULL
);


--
-- Name: catalogue_revisions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.catalogue_revisions (
    is_the_only_row boolean DEFAULT true NOT NULL,
    published bigint DEFAULT 0 NOT NULL,
    overall bigint DEFAULT 0 NOT NULL,
    CONSTRAINT catalogue_revisions_is_the_only_row_check CHECK (is_the_only_row)
);


--
-- Name: chat_profiles; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.chat_profiles (
    user_id uuid NOT NULL,
    last_seen_at timestamp with time zone,
    wants_email boolean DEFAULT true NOT NULL,
    unsubscribe_key uuid DEFAULT gen_random_uuid() NOT NULL
);


--
-- Name: comments; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.comments (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    parent_id uuid,
    path bigint[] NOT NULL,
    author_id uuid NOT NULL,
    body text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    edited_at timestamp with time zone
);


--
-- Name: conversations; Type: TABLE; Schema: public; Owner: -
--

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
    CONSTRAINT conversations_check CHECK ((first_user < second_user)),
    CONSTRAINT conversations_check1 CHECK (((name IS NULL) = ((first_user IS NOT NULL) AND (second_user IS NOT NULL))))
)
WITH (fillfactor='80');

ALTER TABLE ONLY public.conversations FORCE ROW LEVEL SECURITY;


--
-- Name: current_products; Type: VIEW; Schema: public; Owner: -
--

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
    products.terms
   FROM public.products
  WHERE (products.deleted_at IS NULL);


--
-- Name: devices; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.devices (
    secret_hash bytea NOT NULL,
    user_id uuid NOT NULL,
    last_used_at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: former_members; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.former_members (
    conversation_id uuid NOT NULL,
    user_id uuid NOT NULL,
    role text,
    CONSTRAINT former_members_role_check CHECK ((role = ANY (ARRAY['reader'::text, 'writer'::text, 'admin'::text])))
);


--
-- Name: former_numbers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.former_numbers (
    number_key bytea NOT NULL,
    product_id uuid NOT NULL
);


--
-- Name: import_pieces; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.import_pieces (
    import_id uuid NOT NULL,
    "position" integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.import_pieces ALTER COLUMN bytes SET STORAGE EXTERNAL;


--
-- Name: imports; Type: TABLE; Schema: public; Owner: -
--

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
    created_at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: invitations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.invitations (
    id uuid NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    invited_by uuid,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: links; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.links (
    secret_hash bytea NOT NULL,
    purpose text NOT NULL,
    user_id uuid,
    invitation_id uuid,
    email text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: logo; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.logo (
    is_the_only_row boolean DEFAULT true NOT NULL,
    id uuid NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL,
    media_type text NOT NULL,
    bytes bytea NOT NULL,
    CONSTRAINT logo_is_the_only_row_check CHECK (is_the_only_row)
);


--
-- Name: nodes; Type: TABLE; Schema: public; Owner: -
--

CREATE UNLOGGED TABLE public.nodes (
    id uuid NOT NULL,
    seen_at timestamp with time zone NOT NULL,
    listener integer NOT NULL
);


--
-- Name: outbox; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.outbox (
    id uuid NOT NULL,
    recipient text NOT NULL,
    user_id uuid,
    letter jsonb NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: presence; Type: TABLE; Schema: public; Owner: -
--

CREATE UNLOGGED TABLE public.presence (
    user_id uuid NOT NULL,
    node_id uuid NOT NULL
);


--
-- Name: product_pictures; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.product_pictures (
    id uuid NOT NULL,
    product_id uuid NOT NULL,
    "position" integer NOT NULL,
    alt text NOT NULL,
    width integer NOT NULL,
    height integer NOT NULL,
    widths integer[] NOT NULL,
    media_type text NOT NULL
);


--
-- Name: published_products; Type: VIEW; Schema: public; Owner: -
--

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
    own.terms
   FROM public.current_products own
  WHERE (own.is_published AND ((own.variant_of IS NULL) OR ( SELECT products.is_published
           FROM public.products
          WHERE (products.id = own.variant_of))));


--
-- Name: product_cards; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.product_cards AS
 SELECT own.number_key,
    own.variant_of,
    own.number,
    own.name,
    "left"(own.details, 600) AS start,
    own.price,
    own.stock,
        CASE
            WHEN (own.price IS NULL) THEN ( SELECT min(current_products.price) AS min
               FROM public.current_products
              WHERE ((current_products.variant_of = own.id) AND current_products.is_published))
            ELSE NULL::numeric
        END AS lowest_price,
        CASE
            WHEN (EXISTS ( SELECT
               FROM public.product_pictures
              WHERE (product_pictures.product_id = own.id)
             OFFSET 0)) THEN (public.pictures_of(own.id) -> 0)
            ELSE NULL::jsonb
        END AS picture
   FROM public.published_products own;


--
-- Name: product_history; Type: TABLE; Schema: public; Owner: -
--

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
    variant_of uuid
);


--
-- Name: product_picture_files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.product_picture_files (
    picture_id uuid NOT NULL,
    width integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.product_picture_files ALTER COLUMN bytes SET STORAGE EXTERNAL;


--
-- Name: provider_identities; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.provider_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL
);


--
-- Name: push_subscriptions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.push_subscriptions (
    session_id uuid NOT NULL,
    user_id uuid NOT NULL,
    endpoint text NOT NULL,
    public_key bytea NOT NULL,
    auth_secret bytea NOT NULL
);


--
-- Name: pushes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pushes (
    session_id uuid NOT NULL,
    conversation_id uuid NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone NOT NULL
);


--
-- Name: recovery_codes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.recovery_codes (
    user_id uuid NOT NULL,
    secret_hash bytea NOT NULL
);


--
-- Name: reports; Type: TABLE; Schema: public; Owner: -
--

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


--
-- Name: roles; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.roles (
    name text NOT NULL,
    permissions text[] NOT NULL,
    is_built_in boolean DEFAULT false NOT NULL,
    is_staff boolean GENERATED ALWAYS AS ((NOT (permissions <@ '{chat,comment}'::text[]))) STORED NOT NULL
);


--
-- Name: search_words; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.search_words (
    word text NOT NULL COLLATE pg_catalog."C",
    in_ascii text NOT NULL
);


--
-- Name: settings; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.settings (
    is_the_only_row boolean DEFAULT true NOT NULL,
    currency text NOT NULL,
    customers_write_to_staff_only boolean DEFAULT false NOT NULL,
    push_key bytea,
    company_name text DEFAULT 'Showroom'::text NOT NULL,
    accent text,
    about text DEFAULT ''::text NOT NULL,
    CONSTRAINT settings_is_the_only_row_check CHECK (is_the_only_row)
);


--
-- Name: site_revisions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.site_revisions (
    is_the_only_row boolean DEFAULT true NOT NULL,
    revision bigint DEFAULT 0 NOT NULL,
    CONSTRAINT site_revisions_is_the_only_row_check CHECK (is_the_only_row)
);


--
-- Name: site_edition; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.site_edition AS
 SELECT (catalogue_revisions.published + site_revisions.revision) AS edition
   FROM public.catalogue_revisions,
    public.site_revisions;


--
-- Name: throttles; Type: TABLE; Schema: public; Owner: -
--

CREATE UNLOGGED TABLE public.throttles (
    key bytea NOT NULL,
    rested_at timestamp with time zone NOT NULL
);


--
-- Name: tokens; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.tokens (
    id uuid NOT NULL,
    secret_hash bytea NOT NULL,
    user_id uuid NOT NULL,
    name text NOT NULL,
    scopes text[] NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);


--
-- Name: user_pictures; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.user_pictures (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    png bytea NOT NULL
);


--
-- Data for Name: _sqlx_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public._sqlx_migrations VALUES (1, 'accounts', '2026-12-24 10:59:50.810729+00', true, '\x6a3ba7eaea42c84038dd3534c3e5cdabf565bf747eb848be33395523b0b1023b6c77b00ec42010a4ed7213205a97783b', 67185024);
INSERT INTO public._sqlx_migrations VALUES (2, 'catalogue', '2026-12-24 10:59:50.879373+00', true, '\x5be7cb99362ad31d1a405442efdc0b16d1a5acc5e40e4778d139347107067cc7df53a8aecc506fe28bf30bdc54ec7e95', 12073529);
INSERT INTO public._sqlx_migrations VALUES (3, 'chat', '2026-12-24 10:59:50.89216+00', true, '\xadc9bbc2e69b39a0bc23d5061a8c3c8e3275195be710dbe9f8ef21829fb374a5d3c5c38a5f8ab7f91a3a02b2333193f0', 22441656);
INSERT INTO public._sqlx_migrations VALUES (4, 'audit log', '2026-12-24 10:59:50.915406+00', true, '\xc62b3a4061e47aeaa4d028d8b52999749fe8e792aa0b6cd33434e9a76d2783a8276b7b747a6f58dc6a99f150976f9bbd', 12279004);
INSERT INTO public._sqlx_migrations VALUES (5, 'catalogue upkeep', '2026-12-24 10:59:50.92834+00', true, '\x5fbcec24a98cbd3ecd7b8ae6a9920c3fa5278f8b31a52134d13c7925f0ce6c3eda753a6ca9d6b2d85b6c8b16701f0faa', 87690254);
INSERT INTO public._sqlx_migrations VALUES (6, 'rooms and messages', '2026-12-24 10:59:51.017174+00', true, '\xf958ca2a5bde70a40be2dcac59383de645f23e9db2a622045f0f16156547bf0608c032a97a2a24f044340f27e1b9b2e0', 80957786);
INSERT INTO public._sqlx_migrations VALUES (7, 'brand and editions', '2026-12-24 10:59:51.099205+00', true, '\x056c2a26229906bfd8cbde96f24931cea070855030e2ec254271200dd93e3652aa4a309d6078d260d8db03602a54e913', 12098787);


--
-- Data for Name: attachments; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.attachments VALUES ('78414908-313e-495b-a906-0b9e66edf0bf', '01a2a7b5-2e8a-72fd-b89b-c5cc71541208', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'manual.txt', NULL, NULL, NULL, '\x4b656570206974206472792e', true, '2026-12-24 10:59:58.870342+00');
INSERT INTO public.attachments VALUES ('aeca9b56-5cd3-41fb-b167-4e600100f2c6', '01a2a7b5-2e8a-72fd-b89b-c5cc71541208', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'mine.jpg', 'image/jpeg', 1, 1, '\xffd8ffe000104a46494600010200000100010000ffc00011080001000103011100021101031101ffdb0043000503040404030504040405050506070c08070707070f0b0b090c110f1212110f111113161c1713141a1511111821181a1d1d1f1f1f13172224221e241c1e1f1effdb0043010505050706070e08080e1e1411141e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1effc4001f0000010501010101010100000000000000000102030405060708090a0bffc400b5100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9faffc4001f0100030101010101010101010000000000000102030405060708090a0bffc400b51100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9faffda000c03010002110311003f00f8ca803fffd9', true, '2026-12-24 10:59:59.09339+00');
INSERT INTO public.attachments VALUES ('d008c675-e24b-4d00-872b-bd489ca037d3', '01a2a7b5-2e8a-72fd-b89b-c5cc71541208', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'unsent.txt', NULL, NULL, NULL, '\x4e657665722073656e742e', false, '2026-12-24 10:59:59.162245+00');


--
-- Data for Name: audit_log; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-24 10:59:51.994881+00', NULL, 'the system', '', 'user.created', 'admin@example.com', 'as admin');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-24 10:59:52.786015+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'login', 'admin@example.com', 'password');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-24 10:59:53.279632+00', NULL, 'the system', '', 'user.created', 'customer@example.com', 'as viewer');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-24 10:59:53.96096+00', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'customer@example.com', '127.0.0.1', 'login', 'customer@example.com', 'password');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-24 10:59:54.556509+00', NULL, 'the system', '', 'user.created', 'nuisance@example.com', 'as viewer');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-24 10:59:55.295155+00', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', 'nuisance@example.com', '127.0.0.1', 'login', 'nuisance@example.com', 'password');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-24 10:59:55.416265+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'settings.changed', 'company', 'Example Company, in #0f766e');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-24 10:59:55.647277+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'settings.changed', 'logo', 'replaced');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-24 10:59:55.788557+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.created', '417', 'Brass lantern');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-24 10:59:55.866932+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.changed', '00417', 'number from “417” to “00417”, price from “24.00” to “19.99”');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-24 10:59:55.966353+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.created', '00417-L', 'Brass lantern, large');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-24 10:59:56.008771+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.created', 'Größe/2', 'Draft shade');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (13, '2026-12-24 10:59:56.096315+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.created', '9', 'Binned wick');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (14, '2026-12-24 10:59:56.175297+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.deleted', '9', 'Binned wick');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (15, '2026-12-24 10:59:56.277543+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'product.changed', '00417', 'picture added');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (16, '2026-12-24 10:59:57.265568+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'products.imported', 'prices.csv', '1 new, 0 changed, 0 unchanged');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (17, '2026-12-24 10:59:57.633288+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'products.import_undone', 'prices.csv', '0 put back, 1 moved to the bin');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (18, '2026-12-24 10:59:58.30623+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'products.imported', 'prices.csv', '1 new, 0 changed, 0 unchanged');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (19, '2026-12-24 10:59:59.781626+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'user.suspended', 'nuisance@example.com', 'banned');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (20, '2026-12-24 11:00:00.048992+00', NULL, 'the system', '', 'user.created', 'suspended@example.com', 'as viewer');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (21, '2026-12-24 11:00:00.694344+00', '01a2a7b5-33b1-753b-83d4-98df57888346', 'suspended@example.com', '127.0.0.1', 'login', 'suspended@example.com', 'password');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (22, '2026-12-24 11:00:00.739365+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'user.suspended', 'suspended@example.com', 'for 30 days');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (23, '2026-12-24 11:00:01.185619+00', NULL, 'the system', '', 'user.created', 'leaver@example.com', 'as viewer');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (24, '2026-12-24 11:00:01.925723+00', '01a2a7b5-3825-760e-8f72-75924ead5019', 'leaver@example.com', '127.0.0.1', 'login', 'leaver@example.com', 'password');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (25, '2026-12-24 11:00:02.321057+00', '01a2a7b5-3825-760e-8f72-75924ead5019', 'leaver@example.com', '127.0.0.1', 'user.deleted', 'leaver@example.com', '');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (26, '2026-12-24 11:00:02.548415+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'role.created', 'clerk', 'chat, maintain_products');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (27, '2026-12-24 11:00:03.193313+00', NULL, 'the system', '', 'user.created', 'clerk@example.com', 'as clerk');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (28, '2026-12-24 11:00:04.660391+00', '01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', 'clerk@example.com', '127.0.0.1', 'login', 'clerk@example.com', 'password');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (29, '2026-12-24 11:00:06.677261+00', '01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', 'clerk@example.com', '127.0.0.1', 'user.two_step', 'clerk@example.com', 'turned on');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (30, '2026-12-24 11:00:07.410338+00', NULL, 'the system', '', 'user.created', 'stock-sync@service.invalid', 'as editor');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (31, '2026-12-24 11:00:07.713968+00', NULL, 'the system', '', 'token.created', 'stock-sync@service.invalid', 'From the command line: products:write');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (32, '2026-12-24 11:00:07.831183+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'admin@example.com', '127.0.0.1', 'invitation.created', 'hire@example.com', 'as editor');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (33, '2026-12-24 11:00:10.480076+00', '01a2a7b5-5c78-7200-8d4d-917881247a89', 'elsewhere@example.com', '127.0.0.1', 'user.created', 'elsewhere@example.com', 'as viewer');
INSERT INTO public.audit_log OVERRIDING SYSTEM VALUE VALUES (34, '2026-12-24 11:00:10.520854+00', '01a2a7b5-5c78-7200-8d4d-917881247a89', 'elsewhere@example.com', '127.0.0.1', 'login', 'elsewhere@example.com', 'Example');


--
-- Data for Name: blocks; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.blocks VALUES ('01a2a7b5-193f-745a-8062-1f936e6e3099', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0');


--
-- Data for Name: catalogue_revisions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.catalogue_revisions VALUES (true, 9, 10);


--
-- Data for Name: chat_profiles; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.chat_profiles VALUES ('01a2a7b5-193f-745a-8062-1f936e6e3099', NULL, false, '998bb3af-a4bc-4fa7-a544-dc44b0a43d28');


--
-- Data for Name: comments; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.comments VALUES ('01a2a7b5-254a-7475-9b2e-ab77b51cae41', '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', NULL, '{-1798109996362600}', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'Is it waterproof?', '2026-12-24 10:59:56.359957+00', NULL);
INSERT INTO public.comments VALUES ('01a2a7b5-259b-72ae-9202-1e5ab83076fc', '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', '01a2a7b5-254a-7475-9b2e-ab77b51cae41', '{-1798109996362600,1798109996442374}', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'Yes.', '2026-12-24 10:59:56.440871+00', '2026-12-24 10:59:56.489855+00');
INSERT INTO public.comments VALUES ('01a2a7b5-2651-76b4-a757-ef950a151d76', '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', '01a2a7b5-261b-718c-867c-204ef051469c', '{-1798109996571775,1798109996619119}', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'Noted.', '2026-12-24 10:59:56.616922+00', NULL);
INSERT INTO public.comments VALUES ('01a2a7b5-261b-718c-867c-204ef051469c', '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', NULL, '{-1798109996571775}', '01a2a7b5-193f-745a-8062-1f936e6e3099', NULL, '2026-12-24 10:59:56.563102+00', NULL);


--
-- Data for Name: conversations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.conversations VALUES ('01a2a7b5-3084-7009-ad6b-2e00ef949833', '01a2a7b5-193f-745a-8062-1f936e6e3099', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', 1, 1, '2026-12-24 10:59:59.23606+00', NULL, NULL, false, NULL, '2026-12-24 10:59:59.263079+00', false, '2026-12-24 10:59:59.263079+00');
INSERT INTO public.conversations VALUES ('01a2a7b5-31ae-711b-8a9d-f05f441471ce', NULL, NULL, 0, 0, '2026-12-24 10:59:59.535082+00', 'Office', 'office', false, 'P9VG-SZRW-AG45-NHGR', '2026-12-24 10:59:59.535082+00', false, NULL);
INSERT INTO public.conversations VALUES ('01a2a7b5-3101-7182-90c7-0d981d4871a5', NULL, NULL, 1, 1, '2026-12-24 10:59:59.361295+00', 'Lobby', 'lobby', true, NULL, '2026-12-24 10:59:59.502711+00', false, '2026-12-24 10:59:59.502711+00');
INSERT INTO public.conversations VALUES ('01a2a7b5-3b38-716f-9104-6d0205a85617', '01a2a7b5-143b-75d5-80ac-006ac7441f97', '01a2a7b5-3825-760e-8f72-75924ead5019', 1, 1, '2026-12-24 11:00:01.975309+00', NULL, NULL, false, NULL, '2026-12-24 11:00:02.041095+00', false, '2026-12-24 11:00:02.041095+00');
INSERT INTO public.conversations VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', '01a2a7b5-143b-75d5-80ac-006ac7441f97', '01a2a7b5-193f-745a-8062-1f936e6e3099', 5, 7, '2026-12-24 10:59:58.730021+00', NULL, NULL, false, NULL, '2026-12-24 11:00:11.268378+00', false, '2026-12-24 10:59:58.781558+00');


--
-- Data for Name: devices; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.devices VALUES ('\xd964f4ec4bff5f8ee2918b78789f1dbcab794f67ab17223b331e4e86c1e0e4ce', '01a2a7b5-143b-75d5-80ac-006ac7441f97', '2026-12-24 10:59:52.786015+00');
INSERT INTO public.devices VALUES ('\xd3e8d32172418120f7288c7745659c976de3b1da3b6cbeb9900807fb22ccafb5', '01a2a7b5-193f-745a-8062-1f936e6e3099', '2026-12-24 10:59:53.96096+00');
INSERT INTO public.devices VALUES ('\xe99925bbdca3b1418014ad84fb9e2f6d0b4061e63f2c60ccaafda73e1aa0ffed', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', '2026-12-24 10:59:55.295155+00');
INSERT INTO public.devices VALUES ('\x825ea7ae6c78964e7dccd578635ae509dc997e1a0ad848d285cb6bbccd10a343', '01a2a7b5-33b1-753b-83d4-98df57888346', '2026-12-24 11:00:00.694344+00');
INSERT INTO public.devices VALUES ('\xe4c1fa2c37b9dd590d421cb856f2a2fadbc2eba9aaceb6cdd2839f17438c156b', '01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '2026-12-24 11:00:04.660391+00');
INSERT INTO public.devices VALUES ('\xef05f2638a9a12cb7339df1245e87efb1880229a24f0dad541e1b5977a7cbe13', '01a2a7b5-5c78-7200-8d4d-917881247a89', '2026-12-24 11:00:10.520854+00');


--
-- Data for Name: former_members; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.former_members VALUES ('01a2a7b5-3101-7182-90c7-0d981d4871a5', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', NULL);


--
-- Data for Name: former_numbers; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.former_numbers VALUES ('\x300334313700343137', '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32');


--
-- Data for Name: import_pieces; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.import_pieces VALUES ('01a2a7b5-2d9a-7741-88bd-87d4eab88fb5', 0, '\x534b552c4e616d652c50726963650a572d312c57616974696e6720686f6f6b2c332e37350a');


--
-- Data for Name: imports; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.imports VALUES ('01a2a7b5-26f5-7399-86f2-3eb93da6712b', 'prices.csv', 'undone', '{"sheet": null, "columns": {}, "encoding": null, "header_row": null, "clear_blanks": false, "decimal_mark": null}', '{"by": {"id": "01a2a7b5-143b-75d5-80ac-006ac7441f97", "label": "admin@example.com", "address": "127.0.0.1"}, "may_publish": true}', '{"new": 1, "notes": [], "wrong": 0, "sheets": [], "changed": 0, "columns": [{"field": "number", "example": "U-1", "heading": "SKU", "is_used": true}, {"field": "name", "example": "Undone hook", "heading": "Name", "is_used": true}, {"field": "price", "example": "1.00", "heading": "Price", "is_used": true}], "read_as": "UTF-8 text, separated by commas", "samples": [{"row": 2, "is_new": true, "number": "U-1", "differences": [{"after": "U-1", "field": "number", "before": ""}, {"after": "Undone hook", "field": "name", "before": ""}, {"after": "1.00", "field": "price", "before": ""}, {"after": "published", "field": "status", "before": ""}]}], "problems": [], "unchanged": 0, "fingerprint": "2f05f7f883fe52307a4a4a59c5e3d8ad8531064c1e41f55dbda66a170ce35c4c"}', NULL, 100, NULL, '-infinity', 1, '2026-12-24 10:59:56.791141+00');
INSERT INTO public.imports VALUES ('01a2a7b5-2d9a-7741-88bd-87d4eab88fb5', 'prices.csv', 'checked', '{"sheet": null, "columns": {}, "encoding": null, "header_row": null, "clear_blanks": false, "decimal_mark": null}', '{"by": {"id": "01a2a7b5-143b-75d5-80ac-006ac7441f97", "label": "admin@example.com", "address": "127.0.0.1"}, "may_publish": true}', '{"new": 1, "notes": [], "wrong": 0, "sheets": [], "changed": 0, "columns": [{"field": "number", "example": "W-1", "heading": "SKU", "is_used": true}, {"field": "name", "example": "Waiting hook", "heading": "Name", "is_used": true}, {"field": "price", "example": "3.75", "heading": "Price", "is_used": true}], "read_as": "UTF-8 text, separated by commas", "samples": [{"row": 2, "is_new": true, "number": "W-1", "differences": [{"after": "W-1", "field": "number", "before": ""}, {"after": "Waiting hook", "field": "name", "before": ""}, {"after": "3.75", "field": "price", "before": ""}, {"after": "published", "field": "status", "before": ""}]}], "problems": [], "unchanged": 0, "fingerprint": "2f05f7f883fe52307a4a4a59c5e3d8ad8531064c1e41f55dbda66a170ce35c4c"}', NULL, 100, NULL, '-infinity', 1, '2026-12-24 10:59:58.491518+00');
INSERT INTO public.imports VALUES ('01a2a7b5-2ae6-75a4-9a29-f855516785df', 'prices.csv', 'applied', '{"sheet": null, "columns": {}, "encoding": null, "header_row": null, "clear_blanks": false, "decimal_mark": null}', '{"by": {"id": "01a2a7b5-143b-75d5-80ac-006ac7441f97", "label": "admin@example.com", "address": "127.0.0.1"}, "may_publish": true}', '{"new": 1, "notes": [], "wrong": 0, "sheets": [], "changed": 0, "columns": [{"field": "number", "example": "A-1", "heading": "SKU", "is_used": true}, {"field": "name", "example": "Imported hook", "heading": "Name", "is_used": true}, {"field": "price", "example": "2.50", "heading": "Price", "is_used": true}], "read_as": "UTF-8 text, separated by commas", "samples": [{"row": 2, "is_new": true, "number": "A-1", "differences": [{"after": "A-1", "field": "number", "before": ""}, {"after": "Imported hook", "field": "name", "before": ""}, {"after": "2.50", "field": "price", "before": ""}, {"after": "published", "field": "status", "before": ""}]}], "problems": [], "unchanged": 0, "fingerprint": "2f05f7f883fe52307a4a4a59c5e3d8ad8531064c1e41f55dbda66a170ce35c4c"}', NULL, 100, NULL, '-infinity', 1, '2026-12-24 10:59:57.799808+00');


--
-- Data for Name: invitations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.invitations VALUES ('01a2a7b5-521c-701e-aef2-1fbe47215e9b', 'hire@example.com', 'hire@example.com', 'editor', '01a2a7b5-143b-75d5-80ac-006ac7441f97', '2026-12-31 11:00:07.831183+00');


--
-- Data for Name: links; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.links VALUES ('\x1370ed27c7a707d4fe04ea030ee5220969ddebb4dd6386a9957503ee302394af', 'setup', NULL, NULL, '', '2026-12-25 10:59:51.174584+00');
INSERT INTO public.links VALUES ('\x6180612f587ffe36a9f3a25546bf4aa7abadddcbf41abc17c9edcaada45eb84e', 'invitation', NULL, '01a2a7b5-521c-701e-aef2-1fbe47215e9b', 'hire@example.com', '2026-12-31 11:00:08.203612+00');


--
-- Data for Name: logo; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.logo VALUES (true, 'a624c410-23c0-494c-badc-8add20ca1dc8', 1, 1, 'image/jpeg', '\xffd8ffe000104a46494600010200000100010000ffc00011080001000103011100021101031101ffdb0043000503040404030504040405050506070c08070707070f0b0b090c110f1212110f111113161c1713141a1511111821181a1d1d1f1f1f13172224221e241c1e1f1effdb0043010505050706070e08080e1e1411141e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1effc4001f0000010501010101010100000000000000000102030405060708090a0bffc400b5100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9faffc4001f0100030101010101010101010000000000000102030405060708090a0bffc400b51100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9faffda000c03010002110311003f00f8ca803fffd9');


--
-- Data for Name: members; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.members VALUES ('01a2a7b5-3084-7009-ad6b-2e00ef949833', '01a2a7b5-193f-745a-8062-1f936e6e3099', 0, 1, '2026-12-24 10:59:59.263079+00', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', 'writer', 0, false, false, false, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-3084-7009-ad6b-2e00ef949833', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', 1, 0, '2026-12-24 10:59:59.23606+00', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'writer', 0, false, false, true, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-3101-7182-90c7-0d981d4871a5', '01a2a7b5-193f-745a-8062-1f936e6e3099', 0, 0, NULL, NULL, 'reader', 0, false, false, false, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-3101-7182-90c7-0d981d4871a5', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 1, 0, NULL, NULL, 'admin', 0, false, false, true, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-31ae-711b-8a9d-f05f441471ce', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 0, 0, NULL, NULL, 'admin', 0, false, false, false, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-3b38-716f-9104-6d0205a85617', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 0, 1, '2026-12-24 11:00:02.041095+00', '01a2a7b5-3825-760e-8f72-75924ead5019', 'writer', 0, false, false, false, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-3b38-716f-9104-6d0205a85617', '01a2a7b5-3825-760e-8f72-75924ead5019', 1, 0, '2026-12-24 11:00:01.975309+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'writer', 0, false, false, true, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 5, 0, '2026-12-24 11:00:11.268378+00', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'writer', 0, true, true, true, 0, DEFAULT);
INSERT INTO public.members VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', '01a2a7b5-193f-745a-8062-1f936e6e3099', 4, 1, '2026-12-24 11:00:11.268378+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'writer', 0, false, false, true, 0, DEFAULT);


--
-- Data for Name: messages; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.messages VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', 1, 1, '01a2a7b5-193f-745a-8062-1f936e6e3099', 'aa57efe0-27e5-4d3e-a6e5-521d76834f3d', 'Do you have this one?', '2026-12-24 10:59:58.781558+00', NULL, false, NULL, NULL, '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', false);
INSERT INTO public.messages VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', 2, 3, '01a2a7b5-143b-75d5-80ac-006ac7441f97', '3e159ca7-2a7d-42bf-a4be-7e7f2f7c805a', 'Here is the manual.', '2026-12-24 10:59:58.913304+00', '2026-12-24 10:59:58.963184+00', false, 1, '78414908-313e-495b-a906-0b9e66edf0bf', NULL, true);
INSERT INTO public.messages VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', 3, 5, '01a2a7b5-193f-745a-8062-1f936e6e3099', 'a9d439ae-3550-4e5a-8f03-6ba6226dbc64', '', '2026-12-24 10:59:59.006086+00', NULL, true, NULL, NULL, NULL, false);
INSERT INTO public.messages VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', 4, 6, '01a2a7b5-193f-745a-8062-1f936e6e3099', 'b9d7a7fc-7195-4189-9259-9827e8c1081c', 'Mine looks like this.', '2026-12-24 10:59:59.118974+00', NULL, false, NULL, 'aeca9b56-5cd3-41fb-b167-4e600100f2c6', NULL, false);
INSERT INTO public.messages VALUES ('01a2a7b5-3084-7009-ad6b-2e00ef949833', 1, 1, '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', 'd7f4b539-e51c-447d-936f-945b4254c774', 'Buy my watches', '2026-12-24 10:59:59.263079+00', NULL, false, NULL, NULL, NULL, false);
INSERT INTO public.messages VALUES ('01a2a7b5-3101-7182-90c7-0d981d4871a5', 1, 1, '01a2a7b5-143b-75d5-80ac-006ac7441f97', '033c2de4-93e7-4be1-b6c9-56c329db04e9', 'Hello, all', '2026-12-24 10:59:59.502711+00', NULL, false, NULL, NULL, NULL, false);
INSERT INTO public.messages VALUES ('01a2a7b5-3b38-716f-9104-6d0205a85617', 1, 1, '01a2a7b5-3825-760e-8f72-75924ead5019', '31262c34-6d43-41a1-b0d2-f9a6680ce3b5', 'Goodbye', '2026-12-24 11:00:02.041095+00', NULL, false, NULL, NULL, NULL, false);
INSERT INTO public.messages VALUES ('01a2a7b5-2e8a-72fd-b89b-c5cc71541208', 5, 7, '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'c12da0e2-6d4f-46be-8b40-f94ebce8262b', 'It is on its way.', '2026-12-24 11:00:11.268378+00', NULL, false, NULL, NULL, NULL, false);


--
-- Data for Name: nodes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.nodes VALUES ('3c3b88bc-fde5-4ba1-8ae8-29320bb69527', '2026-12-24 11:00:12.789624+00', 22815);


--
-- Data for Name: outbox; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.outbox VALUES ('01a2a7b5-620c-7742-9bba-8b3898b8f685', 'customer@example.com', NULL, '"reset_password"', 2, 'Connection error: Connection refused (os error 111)', '2026-12-24 11:00:11.918534+00', '2026-12-24 11:00:15.007071+00');


--
-- Data for Name: presence; Type: TABLE DATA; Schema: public; Owner: -
--



--
-- Data for Name: product_history; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.product_history VALUES ('01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', 1, '2026-12-24 10:59:55.788557+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'created', NULL, '417', 'Brass lantern', 'Made of **brass**.

	A tab, a \ and 🪔', 24.0000, 3, true, 'Lighting', '01a2a7b5-143b-75d5-80ac-006ac7441f97', NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', 2, '2026-12-24 10:59:55.866932+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'changed', NULL, '00417', 'Brass lantern', 'Made of **brass**.

	A tab, a \ and 🪔', 19.9900, 3, true, 'Lighting', '01a2a7b5-143b-75d5-80ac-006ac7441f97', NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-23c0-75c5-839d-a20d557be02c', 1, '2026-12-24 10:59:55.966353+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'created', NULL, '00417-L', 'Brass lantern, large', '', NULL, 0, true, NULL, NULL, '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32');
INSERT INTO public.product_history VALUES ('01a2a7b5-23fd-76a9-b127-6fc1b96fce15', 1, '2026-12-24 10:59:56.008771+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'created', NULL, 'Größe/2', 'Draft shade', '', NULL, NULL, false, NULL, NULL, NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-2442-74b0-8ef1-76bef3d4725d', 1, '2026-12-24 10:59:56.096315+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'created', NULL, '9', 'Binned wick', '', NULL, NULL, true, NULL, NULL, NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-2442-74b0-8ef1-76bef3d4725d', 2, '2026-12-24 10:59:56.175297+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'deleted', NULL, '9', 'Binned wick', '', NULL, NULL, true, NULL, NULL, NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', 3, '2026-12-24 10:59:56.277543+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'picture_added', NULL, '00417', 'Brass lantern', 'Made of **brass**.

	A tab, a \ and 🪔', 19.9900, 3, true, 'Lighting', '01a2a7b5-143b-75d5-80ac-006ac7441f97', NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-28fa-724c-af4d-4bf4f346d394', 1, '2026-12-24 10:59:57.265568+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'imported', '01a2a7b5-26f5-7399-86f2-3eb93da6712b', 'U-1', 'Undone hook', '', 1.0000, NULL, true, NULL, NULL, NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-28fa-724c-af4d-4bf4f346d394', 2, '2026-12-24 10:59:57.633288+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'import_undone', NULL, 'U-1', 'Undone hook', '', 1.0000, NULL, true, NULL, NULL, NULL);
INSERT INTO public.product_history VALUES ('01a2a7b5-2cf9-7537-afca-7eabfbfce4bc', 1, '2026-12-24 10:59:58.30623+00', '01a2a7b5-143b-75d5-80ac-006ac7441f97', 'imported', '01a2a7b5-2ae6-75a4-9a29-f855516785df', 'A-1', 'Imported hook', '', 2.5000, NULL, true, NULL, NULL, NULL);


--
-- Data for Name: product_picture_files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.product_picture_files VALUES ('e18d8ebd-4161-434f-b375-d9c62a7d588b', 1, '\xffd8ffe000104a46494600010200000100010000ffc00011080001000103011100021101031101ffdb0043000503040404030504040405050506070c08070707070f0b0b090c110f1212110f111113161c1713141a1511111821181a1d1d1f1f1f13172224221e241c1e1f1effdb0043010505050706070e08080e1e1411141e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1e1effc4001f0000010501010101010100000000000000000102030405060708090a0bffc400b5100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9faffc4001f0100030101010101010101010000000000000102030405060708090a0bffc400b51100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9faffda000c03010002110311003f00f8ca803fffd9');


--
-- Data for Name: product_pictures; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.product_pictures VALUES ('e18d8ebd-4161-434f-b375-d9c62a7d588b', '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', 0, 'A lantern', 1, 1, '{1}', 'image/jpeg');


--
-- Data for Name: products; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.products VALUES ('01a2a7b5-23c0-75c5-839d-a20d557be02c', '00417-L', '\x30033431372d6c0030303431372d6c', 'Brass lantern, large', '', NULL, 0, true, 1, '2026-12-24 10:59:55.966353+00', '2026-12-24 10:59:55.966353+00', NULL, NULL, '01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', NULL, 'brass lantern, large', '''^00417'' ''^brass'' ''^l'' ''^lantern'' ''^large'' ''~0417'' ''~17'' ''~417''');
INSERT INTO public.products VALUES ('01a2a7b5-23fd-76a9-b127-6fc1b96fce15', 'Größe/2', '\x6772c3b67373652f300132006772c3b67373652f32', 'Draft shade', '', NULL, NULL, false, 1, '2026-12-24 10:59:56.008771+00', '2026-12-24 10:59:56.008771+00', NULL, NULL, NULL, NULL, 'draft shade', '''^2'' ''^draft'' ''^grosse'' ''^shade''');
INSERT INTO public.products VALUES ('01a2a7b5-2442-74b0-8ef1-76bef3d4725d', '9', '\x3001390039', 'Binned wick', '', NULL, NULL, true, 2, '2026-12-24 10:59:56.096315+00', '2026-12-24 10:59:56.175297+00', NULL, NULL, NULL, '2026-12-24 10:59:56.175297+00', 'binned wick', '''^9'' ''^binned'' ''^wick''');
INSERT INTO public.products VALUES ('01a2a7b5-230e-72d7-b5bd-a1d857ffbf32', '00417', '\x3003343137003030343137', 'Brass lantern', 'Made of **brass**.

	A tab, a \ and 🪔', 19.9900, 3, true, 3, '2026-12-24 10:59:55.788557+00', '2026-12-24 10:59:56.277543+00', 'Lighting', '01a2a7b5-143b-75d5-80ac-006ac7441f97', NULL, NULL, 'brass lantern', '''*'' ''=07607d609f9a3592'' ''\\'' ''^00417'' ''^brass'' ''^lantern'' ''^lighting'' ''a'' ''and'' ''made'' ''of'' ''tab'' ''~0417'' ''~17'' ''~417'' ''🪔''');
INSERT INTO public.products VALUES ('01a2a7b5-28fa-724c-af4d-4bf4f346d394', 'U-1', '\x752d30013100752d31', 'Undone hook', '', 1.0000, NULL, true, 2, '2026-12-24 10:59:57.265568+00', '2026-12-24 10:59:57.633288+00', NULL, NULL, NULL, '2026-12-24 10:59:57.633288+00', 'undone hook', '''^1'' ''^hook'' ''^u'' ''^undone''');
INSERT INTO public.products VALUES ('01a2a7b5-2cf9-7537-afca-7eabfbfce4bc', 'A-1', '\x612d30013100612d31', 'Imported hook', '', 2.5000, NULL, true, 1, '2026-12-24 10:59:58.30623+00', '2026-12-24 10:59:58.30623+00', NULL, NULL, NULL, NULL, 'imported hook', '''^1'' ''^a'' ''^hook'' ''^imported''');


--
-- Data for Name: provider_identities; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.provider_identities VALUES ('http://localhost:35983', 'elsewhere@example.com|true', '01a2a7b5-5c78-7200-8d4d-917881247a89');


--
-- Data for Name: push_subscriptions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.push_subscriptions VALUES ('01a2a7b5-1be3-7490-83b9-7372aa95c2cc', '01a2a7b5-193f-745a-8062-1f936e6e3099', 'http://127.0.0.1:41245/', '\x0426ba14ac69a87a293b4bc4d019dbd9fcb85015fa56234e682cf0a775e51b299774ecc83a9e9f8cbda99f85ea44c44b4afc5dfb27c6554629ed47672c943cbff8', '\x644cb1fc8d4730aeb337872eb96fe6de');


--
-- Data for Name: pushes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.pushes VALUES ('01a2a7b5-1be3-7490-83b9-7372aa95c2cc', '01a2a7b5-2e8a-72fd-b89b-c5cc71541208', 1, '2026-12-24 11:00:43.639543+00');


--
-- Data for Name: recovery_codes; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x5ca8539642132afc22afdd4912de9ebb6eb7f9e67c21fc19a98c8be982514a7d');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x4070a9556a6dd48c0bb1622b88709041c25c7f15516e7d816fcfa25002fea017');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\xc49cd0fdd1e65ea612ba2006e85ac47ecef5d92bc4faf550466d23c444d15586');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\xc6040ab9e79be3023e0c818dcc037783c22285000a86e153f85a1c709143a7df');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x99edf62dce43d95d1469876350fe3fc6daadcf6270914cd0884ce329d5fc30bc');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x358278ab2d3905ed1938b8fb2673ec8af968d26ed539733d578e907b993839f9');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x0e658fd005e614ebe3d3891a5a79d282775b0a9d4ddee01d45aa0857e9ec5740');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x0a1968adca202f615624aace0c835e19b9a986f991844a6e19a33665b5ad9ce5');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\xfee87cd7142f29858b43d1bc8ebbf52d697408c598bd2fb1e999a07442b4e12c');
INSERT INTO public.recovery_codes VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '\x95226b7dd23afa9b67080459a3366e885c35f9dc184b46f439cb3403dadd92da');


--
-- Data for Name: reports; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.reports VALUES ('01a2a7b5-30bd-72da-9321-5bb864758c30', '01a2a7b5-193f-745a-8062-1f936e6e3099', '01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', '01a2a7b5-3084-7009-ad6b-2e00ef949833', 1, 'Buy my watches', NULL, '2026-12-24 10:59:59.263079+00', 'Spam');


--
-- Data for Name: roles; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.roles VALUES ('viewer', '{chat,comment}', true, DEFAULT);
INSERT INTO public.roles VALUES ('support', '{chat,comment,answer_questions,moderate}', true, DEFAULT);
INSERT INTO public.roles VALUES ('editor', '{chat,comment,maintain_products,publish_products,import_products,export_products}', true, DEFAULT);
INSERT INTO public.roles VALUES ('admin', '{chat,comment,answer_questions,moderate,maintain_products,publish_products,import_products,export_products,manage_people,manage_roles,manage_tokens,manage_settings,read_audit_log}', true, DEFAULT);
INSERT INTO public.roles VALUES ('clerk', '{chat,maintain_products}', false, DEFAULT);


--
-- Data for Name: search_words; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.search_words VALUES ('a', 'a');
INSERT INTO public.search_words VALUES ('and', 'and');
INSERT INTO public.search_words VALUES ('brass', 'brass');
INSERT INTO public.search_words VALUES ('lantern', 'lantern');
INSERT INTO public.search_words VALUES ('lighting', 'lighting');
INSERT INTO public.search_words VALUES ('made', 'made');
INSERT INTO public.search_words VALUES ('of', 'of');
INSERT INTO public.search_words VALUES ('tab', 'tab');
INSERT INTO public.search_words VALUES ('l', 'l');
INSERT INTO public.search_words VALUES ('large', 'large');
INSERT INTO public.search_words VALUES ('draft', 'draft');
INSERT INTO public.search_words VALUES ('grosse', 'grosse');
INSERT INTO public.search_words VALUES ('shade', 'shade');
INSERT INTO public.search_words VALUES ('binned', 'binned');
INSERT INTO public.search_words VALUES ('wick', 'wick');
INSERT INTO public.search_words VALUES ('hook', 'hook');
INSERT INTO public.search_words VALUES ('u', 'u');
INSERT INTO public.search_words VALUES ('undone', 'undone');
INSERT INTO public.search_words VALUES ('imported', 'imported');


--
-- Data for Name: sessions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.sessions VALUES ('01a2a7b5-174f-740a-ace3-131bc5ab2971', '\xe0a581a179da9dbc2e455465eacebf33bce6bb4f2ea9b7b2e4b573ec164153cb', '01a2a7b5-143b-75d5-80ac-006ac7441f97', '{"user": "01a2a7b5-143b-75d5-80ac-006ac7441f97"}', 'Chrome on Linux', '127.0.0.1', '2026-12-24 10:59:52.784568+00', '2026-12-24 10:59:52.784568+00', '2027-01-23 10:59:52.783409+00');
INSERT INTO public.sessions VALUES ('01a2a7b5-1be3-7490-83b9-7372aa95c2cc', '\x685579ce66687570cb7f4c285509a3d9c13d86e9d6ebb5485250598b0d21375b', '01a2a7b5-193f-745a-8062-1f936e6e3099', '{"user": "01a2a7b5-193f-745a-8062-1f936e6e3099"}', 'Chrome on Linux', '127.0.0.1', '2026-12-24 10:59:53.958308+00', '2026-12-24 10:59:53.958308+00', '2027-01-23 10:59:53.955171+00');
INSERT INTO public.sessions VALUES ('01a2a7b5-4452-7354-b3c4-e7265fd02252', '\x87dadbe4638467461f58cf0fb841de9d1fa5f4c9a94c18a275eea3f7d002043e', '01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', '{"user": "01a2a7b5-3ffa-7681-9d40-4b7b609f3fff"}', 'Chrome on Linux', '127.0.0.1', '2026-12-24 11:00:04.307395+00', '2026-12-24 11:00:04.307395+00', '2027-01-23 11:00:04.3068+00');
INSERT INTO public.sessions VALUES ('01a2a7b5-5c8c-75ec-974b-dcf8cecd8a14', '\x76442ef340e699283f99d770f5c55b7d5930dfcd3420c5897b97c71547a33d99', '01a2a7b5-5c78-7200-8d4d-917881247a89', '{"user": "01a2a7b5-5c78-7200-8d4d-917881247a89"}', 'Chrome on Linux', '127.0.0.1', '2026-12-24 11:00:10.508406+00', '2026-12-24 11:00:10.508406+00', '2027-01-23 11:00:10.508061+00');


--
-- Data for Name: settings; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.settings VALUES (true, 'EUR', false, '\x16021966d9de6af7bf86d7a06a20e9d846c31c58a05e21ea7ff453b99700b3cb', 'Example Company', '0f766e', 'We make **lamps**.');


--
-- Data for Name: site_revisions; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.site_revisions VALUES (true, 13);


--
-- Data for Name: throttles; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.throttles VALUES ('\xfe002755c0352ee92b510245a68af26896f81d993c63f7312d73cf975dd4ce09', '2026-12-24 10:59:52.61627+00');
INSERT INTO public.throttles VALUES ('\x3d8d54d35552cd4d4d726db4ded5e86775cea01e3bb5b338d96689052a666071', '2026-12-24 10:59:52.625256+00');
INSERT INTO public.throttles VALUES ('\xc99ca4a0e8b514ec3e4c060a200ae4b0c025735c1220f7d4ef2f2db7a0dc8a63', '2026-12-24 10:59:53.803314+00');
INSERT INTO public.throttles VALUES ('\xa277719038adbb00c2a10d7d0db6377883e47378d7b6aec9e43955470e186e6a', '2026-12-24 10:59:53.807719+00');
INSERT INTO public.throttles VALUES ('\x8f307adca018826ea96d7af09acf2c75c46a07cbc4601919b260ab5e710d6759', '2026-12-24 10:59:55.175207+00');
INSERT INTO public.throttles VALUES ('\x9c761eb0893040371232dcc14908f98ece459f5454accea78359055f98b0cc14', '2026-12-24 10:59:55.177738+00');
INSERT INTO public.throttles VALUES ('\xc74aea64af1b426187fe0d36a0e637f3d79a56c8fc1a71e42eeaee4d15f20d12', '2026-12-24 11:00:36.359202+00');
INSERT INTO public.throttles VALUES ('\xd7d0ec6360858df82d8493cac32cfd460e09fb2c411ee9d5f46cc799c3ceeac0', '2026-12-24 11:00:36.43977+00');
INSERT INTO public.throttles VALUES ('\x69fd2d161e8d6a681663703fd277fc7f873e6f7081371723c3a3266c9f4280cf', '2026-12-24 11:01:58.866566+00');
INSERT INTO public.throttles VALUES ('\xe4a8f3ef85f71a1db1a581fe0e9afcf98a639a0821625d5a704913099474ac7e', '2026-12-24 11:03:59.091929+00');
INSERT INTO public.throttles VALUES ('\xee886c3238ef46b2935773650b5c3cbe8c19198b8ad95df1f03ae3f19aa8afc6', '2026-12-24 11:04:59.291848+00');
INSERT INTO public.throttles VALUES ('\x672b563b1b72594e3ba734f840bc2bfa2b32b9e00669167be8c4e7c71bba8432', '2026-12-24 11:19:59.360662+00');
INSERT INTO public.throttles VALUES ('\xaa5210cad7f395999111c269872d3e4931b1e23c15ab62f15fad034d73df7eea', '2026-12-24 11:00:59.598351+00');
INSERT INTO public.throttles VALUES ('\x9a39b26aa7ebc8579d695a935a77c970dab63bb7a8db82706b1358531fcdfd1e', '2026-12-24 11:00:00.588196+00');
INSERT INTO public.throttles VALUES ('\x42fc751bf7d9cb084b43d38d1db3d9992803db8e30458ea5bc1c57d9c778eb8a', '2026-12-24 11:00:00.594125+00');
INSERT INTO public.throttles VALUES ('\xb16c4c2f22abcddcbef82ffb25c01bb9eef6ac339162449a98a7a282ba349f5d', '2026-12-24 11:00:01.797852+00');
INSERT INTO public.throttles VALUES ('\xd23071ee76959b04bf3f98cd46df83a2687eeeb60091474f135277442f627eb2', '2026-12-24 11:00:01.802392+00');
INSERT INTO public.throttles VALUES ('\xe953480b3e91ddd47a41eadab991244bb228ab0c8b5b38b0651d1ab0402b0fb8', '2026-12-24 11:00:02.135635+00');
INSERT INTO public.throttles VALUES ('\x3de33781eddc08de8c2e0adde488a61b5c87aafc026434d47a2015d83b5d7752', '2026-12-24 11:00:04.121868+00');
INSERT INTO public.throttles VALUES ('\x8a4759168d2584585943fe73b2032bd2b54b300ec5d7f7f846fd547aafdc11e1', '2026-12-24 11:00:04.125615+00');
INSERT INTO public.throttles VALUES ('\xfaf704960cb5c8d1f9d1025acfe6b61d4aa9560757f2b1fefaba0fad90b5a328', '2026-12-24 11:00:04.132315+00');
INSERT INTO public.throttles VALUES ('\x13cecd7ca3acd955bfab82e9ff2f0c4b65d545581bb46945ca0d29b13eb4dd09', '2026-12-24 11:00:06.568795+00');
INSERT INTO public.throttles VALUES ('\x5046d6af67aed0d5abc2c6f9f494afe96352482630213151ce04191f105b4971', '2026-12-24 11:00:11.740059+00');
INSERT INTO public.throttles VALUES ('\xa5b23b9905a8ac8bc846ed1c7878e12f5059a7b13d0f46f229f7b85e4444f0f1', '2026-12-24 11:01:11.914041+00');
INSERT INTO public.throttles VALUES ('\xb61526b56391a11b8312e7c5a80e57fe2c61058077dde1630aea7a680ee1f494', '2026-12-24 11:10:11.916236+00');


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.tokens VALUES ('01a2a7b5-51b2-72bc-b4cc-5d109d2711e5', '\x0a52a649601d1492fe06b835a4ab1112e286b1de4e70a72b0d65ee725d243756', '01a2a7b5-507f-7495-a1b2-b5ed7e8ec872', 'From the command line', '{products:write}', '2026-12-24 11:00:07.713968+00', '2027-01-23 11:00:07.73094+00');


--
-- Data for Name: user_pictures; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.user_pictures VALUES ('202fbbf5-8b44-4d62-bd64-97eab95020ce', '01a2a7b5-193f-745a-8062-1f936e6e3099', '\x89504e470d0a1a0a0000000d49484452000000c0000000c0080600000052dc6c070000048d494441547801edc003a0245996c6f1ff77ee8dc8cca7724b63ae6ddbb66ddbb66ddbb66d698c9e964aaf9e323322eef976b76a7aa6873b6bd5af02e6aaabfe7f22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8be0aaabfeff22b8eaaaffbf08aebaeaff2f82abaefaff8b7f0449cc0282b1f55bcf0000000049454e44ae426082');


--
-- Data for Name: users; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.users VALUES ('01a2a7b5-143b-75d5-80ac-006ac7441f97', 'Admin', 'admin', 'admin@example.com', 'admin@example.com', '2026-12-24 10:59:51.994881+00', '$argon2id$v=19$m=19456,t=2,p=1$g/FhgtCOMoexa46diFYMmQ$H46vorVEkkw8j5hYqoAHSQsVqkxKtUJuzDFP1w77j+I', 0, 'admin', false, NULL, NULL, NULL, NULL, false, '2026-12-24 10:59:51.994881+00', NULL);
INSERT INTO public.users VALUES ('01a2a7b5-193f-745a-8062-1f936e6e3099', 'Customer', 'customer', 'customer@example.com', 'customer@example.com', '2026-12-24 10:59:53.279632+00', '$argon2id$v=19$m=19456,t=2,p=1$NYiOLUUoI7EGJsSlCFQa9w$+TdantR/qMLH+RldNbgrXsZMWBCYibBYQRV0oFF29EM', 0, 'viewer', false, '202fbbf5-8b44-4d62-bd64-97eab95020ce', NULL, NULL, NULL, false, '2026-12-24 10:59:53.279632+00', NULL);
INSERT INTO public.users VALUES ('01a2a7b5-1e3c-71cf-8a6f-832613ed84d0', 'Nuisance', 'nuisance', 'nuisance@example.com', 'nuisance@example.com', '2026-12-24 10:59:54.556509+00', '$argon2id$v=19$m=19456,t=2,p=1$G0YZBkZ37M8jtP0+aSRwiQ$qTxFOG5HRZqVPHQap5mF8q8lWYK3sNi94Drkf3YB2d0', 0, 'viewer', false, NULL, NULL, NULL, NULL, true, '2026-12-24 10:59:54.556509+00', NULL);
INSERT INTO public.users VALUES ('01a2a7b5-33b1-753b-83d4-98df57888346', 'Suspended', 'suspended', 'suspended@example.com', 'suspended@example.com', '2026-12-24 11:00:00.048992+00', '$argon2id$v=19$m=19456,t=2,p=1$r7DWddEdvYKV0QJaREtP2g$PCNEDvlIyukQ9oY/MW+5W2eKbd68rOAZRfWEPvWYMEw', 0, 'viewer', false, NULL, NULL, NULL, '2027-01-23 11:00:00.742784+00', false, '2026-12-24 11:00:00.048992+00', NULL);
INSERT INTO public.users VALUES ('01a2a7b5-3825-760e-8f72-75924ead5019', 'Deleted user', '', '', '01a2a7b5-3825-760e-8f72-75924ead5019', NULL, NULL, 0, 'viewer', false, NULL, NULL, NULL, NULL, false, '2026-12-24 11:00:01.185619+00', '2026-12-24 11:00:02.321057+00');
INSERT INTO public.users VALUES ('01a2a7b5-3ffa-7681-9d40-4b7b609f3fff', 'Clerk', 'clerk', 'clerk@example.com', 'clerk@example.com', '2026-12-24 11:00:03.193313+00', '$argon2id$v=19$m=19456,t=2,p=1$QhMfb0kPKujBVKyeYGtsPw$u1V4GkjQSkPqfCruVy7vAE+Y3BcDhIJBKnVeh54Ay1E', 0, 'clerk', false, NULL, '\x70a870f631579e2097bb46d2f09d53b62db616cc', 59937000, NULL, false, '2026-12-24 11:00:03.193313+00', NULL);
INSERT INTO public.users VALUES ('01a2a7b5-507f-7495-a1b2-b5ed7e8ec872', 'Stock sync', 'stock sync', 'stock-sync@service.invalid', 'stock-sync@service.invalid', '2026-12-24 11:00:07.410338+00', NULL, 0, 'editor', true, NULL, NULL, NULL, NULL, false, '2026-12-24 11:00:07.410338+00', NULL);
INSERT INTO public.users VALUES ('01a2a7b5-5c78-7200-8d4d-917881247a89', 'From Provider', 'from provider', 'elsewhere@example.com', 'elsewhere@example.com', '2026-12-24 11:00:10.480076+00', NULL, 0, 'viewer', false, NULL, NULL, NULL, NULL, false, '2026-12-24 11:00:10.480076+00', NULL);


--
-- Name: audit_log_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.audit_log_id_seq', 34, true);


--
-- Name: _sqlx_migrations _sqlx_migrations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);


--
-- Name: attachments attachments_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.attachments
    ADD CONSTRAINT attachments_pkey PRIMARY KEY (id);


--
-- Name: audit_log audit_log_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.audit_log
    ADD CONSTRAINT audit_log_pkey PRIMARY KEY (id);


--
-- Name: blocks blocks_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_pkey PRIMARY KEY (blocker, blocked);


--
-- Name: catalogue_revisions catalogue_revisions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.catalogue_revisions
    ADD CONSTRAINT catalogue_revisions_pkey PRIMARY KEY (is_the_only_row);


--
-- Name: chat_profiles chat_profiles_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.chat_profiles
    ADD CONSTRAINT chat_profiles_pkey PRIMARY KEY (user_id);


--
-- Name: chat_profiles chat_profiles_unsubscribe_key_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.chat_profiles
    ADD CONSTRAINT chat_profiles_unsubscribe_key_key UNIQUE (unsubscribe_key);


--
-- Name: comments comments_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (id);


--
-- Name: conversations conversations_first_user_second_user_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_first_user_second_user_key UNIQUE (first_user, second_user);


--
-- Name: conversations conversations_join_key_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_join_key_key UNIQUE (join_key);


--
-- Name: conversations conversations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_pkey PRIMARY KEY (id);


--
-- Name: devices devices_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.devices
    ADD CONSTRAINT devices_pkey PRIMARY KEY (secret_hash, user_id);


--
-- Name: former_members former_members_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_pkey PRIMARY KEY (conversation_id, user_id);


--
-- Name: former_numbers former_numbers_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.former_numbers
    ADD CONSTRAINT former_numbers_pkey PRIMARY KEY (number_key);


--
-- Name: import_pieces import_pieces_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.import_pieces
    ADD CONSTRAINT import_pieces_pkey PRIMARY KEY (import_id, "position");


--
-- Name: imports imports_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.imports
    ADD CONSTRAINT imports_pkey PRIMARY KEY (id);


--
-- Name: invitations invitations_email_key_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_email_key_key UNIQUE (email_key);


--
-- Name: invitations invitations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_pkey PRIMARY KEY (id);


--
-- Name: links links_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_pkey PRIMARY KEY (secret_hash);


--
-- Name: logo logo_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.logo
    ADD CONSTRAINT logo_pkey PRIMARY KEY (is_the_only_row);


--
-- Name: members members_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (conversation_id, user_id);


--
-- Name: messages messages_are_sent_once; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_are_sent_once UNIQUE (conversation_id, sender, client_id);


--
-- Name: messages messages_conversation_id_rev_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_conversation_id_rev_key UNIQUE (conversation_id, rev);


--
-- Name: messages messages_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (conversation_id, seq);


--
-- Name: nodes nodes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.nodes
    ADD CONSTRAINT nodes_pkey PRIMARY KEY (id);


--
-- Name: outbox outbox_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);


--
-- Name: presence presence_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.presence
    ADD CONSTRAINT presence_pkey PRIMARY KEY (user_id, node_id);


--
-- Name: product_history product_history_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_history
    ADD CONSTRAINT product_history_pkey PRIMARY KEY (product_id, version);


--
-- Name: product_picture_files product_picture_files_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_picture_files
    ADD CONSTRAINT product_picture_files_pkey PRIMARY KEY (picture_id, width);


--
-- Name: product_pictures product_pictures_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_pictures
    ADD CONSTRAINT product_pictures_pkey PRIMARY KEY (id);


--
-- Name: products products_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);


--
-- Name: provider_identities provider_identities_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.provider_identities
    ADD CONSTRAINT provider_identities_pkey PRIMARY KEY (issuer, subject);


--
-- Name: push_subscriptions push_subscriptions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.push_subscriptions
    ADD CONSTRAINT push_subscriptions_pkey PRIMARY KEY (session_id);


--
-- Name: pushes pushes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pushes
    ADD CONSTRAINT pushes_pkey PRIMARY KEY (session_id, conversation_id);


--
-- Name: recovery_codes recovery_codes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_pkey PRIMARY KEY (user_id, secret_hash);


--
-- Name: reports reports_conversation_id_seq_reporter_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_conversation_id_seq_reporter_key UNIQUE (conversation_id, seq, reporter);


--
-- Name: reports reports_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_pkey PRIMARY KEY (id);


--
-- Name: roles roles_name_is_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.roles
    ADD CONSTRAINT roles_name_is_unique PRIMARY KEY (name);


--
-- Name: search_words search_words_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.search_words
    ADD CONSTRAINT search_words_pkey PRIMARY KEY (word);


--
-- Name: sessions sessions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);


--
-- Name: sessions sessions_secret_hash_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_secret_hash_key UNIQUE (secret_hash);


--
-- Name: settings settings_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.settings
    ADD CONSTRAINT settings_pkey PRIMARY KEY (is_the_only_row);


--
-- Name: site_revisions site_revisions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.site_revisions
    ADD CONSTRAINT site_revisions_pkey PRIMARY KEY (is_the_only_row);


--
-- Name: throttles throttles_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (key);


--
-- Name: tokens tokens_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);


--
-- Name: tokens tokens_secret_hash_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_secret_hash_key UNIQUE (secret_hash);


--
-- Name: user_pictures user_pictures_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.user_pictures
    ADD CONSTRAINT user_pictures_pkey PRIMARY KEY (id);


--
-- Name: user_pictures user_pictures_user_id_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.user_pictures
    ADD CONSTRAINT user_pictures_user_id_key UNIQUE (user_id);


--
-- Name: users users_email_is_unique; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_is_unique UNIQUE (email_key);


--
-- Name: users users_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);


--
-- Name: attachments_by_conversation; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX attachments_by_conversation ON public.attachments USING btree (conversation_id);


--
-- Name: attachments_not_sent; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX attachments_not_sent ON public.attachments USING btree (created_at) WHERE (NOT is_sent);


--
-- Name: audit_log_by_action; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX audit_log_by_action ON public.audit_log USING btree (action, id);


--
-- Name: audit_log_by_actor; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX audit_log_by_actor ON public.audit_log USING btree (actor_id, id);


--
-- Name: comments_by_author; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX comments_by_author ON public.comments USING btree (author_id, id);


--
-- Name: comments_in_order; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX comments_in_order ON public.comments USING btree (product_id, path, id);


--
-- Name: conversations_to_mail; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX conversations_to_mail ON public.conversations USING btree (unmailed_since) WHERE (unmailed_since IS NOT NULL);


--
-- Name: conversations_to_push; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX conversations_to_push ON public.conversations USING btree (id) WHERE push_is_due;


--
-- Name: deleted_users; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deleted_users ON public.users USING btree (deleted_at) WHERE (deleted_at IS NOT NULL);


--
-- Name: devices_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX devices_by_user ON public.devices USING btree (user_id);


--
-- Name: former_numbers_by_product; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX former_numbers_by_product ON public.former_numbers USING btree (product_id);


--
-- Name: imports_waiting; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX imports_waiting ON public.imports USING btree (id) WHERE (state = ANY (ARRAY['checking'::text, 'applying'::text, 'undoing'::text]));


--
-- Name: links_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX links_by_user ON public.links USING btree (user_id);


--
-- Name: members_inbox; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX members_inbox ON public.members USING btree (user_id, active_at, conversation_id) WHERE (active_at IS NOT NULL);


--
-- Name: members_of_rooms; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX members_of_rooms ON public.members USING btree (user_id) WHERE (other_id IS NULL);


--
-- Name: members_with_pins; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX members_with_pins ON public.members USING btree (user_id) WHERE is_pinned;


--
-- Name: members_with_unread; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX members_with_unread ON public.members USING btree (user_id) WHERE has_unread;


--
-- Name: outbox_by_due; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX outbox_by_due ON public.outbox USING btree (due_at);


--
-- Name: outbox_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX outbox_by_user ON public.outbox USING btree (user_id);


--
-- Name: pinned_messages; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pinned_messages ON public.messages USING btree (conversation_id, seq) WHERE is_pinned;


--
-- Name: product_history_by_import; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX product_history_by_import ON public.product_history USING btree (import_id, product_id) WHERE (import_id IS NOT NULL);


--
-- Name: product_pictures_in_order; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX product_pictures_in_order ON public.product_pictures USING btree (product_id, "position");


--
-- Name: products_by_category; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_category ON public.products USING btree (category, number_key) WHERE ((deleted_at IS NULL) AND (category IS NOT NULL));


--
-- Name: products_by_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_name ON public.products USING btree (name_key, number_key) WHERE (deleted_at IS NULL);


--
-- Name: products_by_parent; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_parent ON public.products USING btree (variant_of, number_key) WHERE (variant_of IS NOT NULL);


--
-- Name: products_by_price; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_price ON public.products USING btree (COALESCE(price, ('-1'::integer)::numeric), number_key) WHERE (deleted_at IS NULL);


--
-- Name: products_by_status; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_status ON public.products USING btree (is_published, number_key) WHERE (deleted_at IS NULL);


--
-- Name: products_by_stock; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_stock ON public.products USING btree (COALESCE(stock, '-1'::integer), number_key) WHERE (deleted_at IS NULL);


--
-- Name: products_by_terms; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_by_terms ON public.products USING gin (terms);


--
-- Name: products_in_bin; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_in_bin ON public.products USING btree (deleted_at, id) WHERE (deleted_at IS NOT NULL);


--
-- Name: products_number_is_unique; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX products_number_is_unique ON public.products USING btree (number_key) WHERE (deleted_at IS NULL);


--
-- Name: products_without_terms; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX products_without_terms ON public.products USING btree (id) WHERE (terms IS NULL);


--
-- Name: provider_identities_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX provider_identities_by_user ON public.provider_identities USING btree (user_id);


--
-- Name: public_rooms; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX public_rooms ON public.conversations USING btree (name_key, id) WHERE is_public;


--
-- Name: push_subscriptions_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX push_subscriptions_by_user ON public.push_subscriptions USING btree (user_id);


--
-- Name: pushes_by_due; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pushes_by_due ON public.pushes USING btree (due_at);


--
-- Name: reports_by_attachment; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX reports_by_attachment ON public.reports USING btree (attachment_id) WHERE (attachment_id IS NOT NULL);


--
-- Name: search_words_by_trigram; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX search_words_by_trigram ON public.search_words USING gin (in_ascii public.gin_trgm_ops) WITH (fastupdate=off);


--
-- Name: sessions_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX sessions_by_user ON public.sessions USING btree (user_id);


--
-- Name: suspended_users; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX suspended_users ON public.users USING btree (suspended_until) WHERE (suspended_until IS NOT NULL);


--
-- Name: tokens_by_user; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX tokens_by_user ON public.tokens USING btree (user_id);


--
-- Name: users_by_name; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX users_by_name ON public.users USING btree (name_key, id);


--
-- Name: users_by_role; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX users_by_role ON public.users USING btree (role);


--
-- Name: audit_log append_only; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.audit_log FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_audit_change();


--
-- Name: comments revises_site; Type: TRIGGER; Schema: public; Owner: -
--

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.comments DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();


--
-- Name: logo revises_site; Type: TRIGGER; Schema: public; Owner: -
--

CREATE CONSTRAINT TRIGGER revises_site AFTER INSERT OR DELETE OR UPDATE ON public.logo DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();


--
-- Name: roles revises_site; Type: TRIGGER; Schema: public; Owner: -
--

CREATE CONSTRAINT TRIGGER revises_site AFTER UPDATE ON public.roles DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();


--
-- Name: settings revises_site; Type: TRIGGER; Schema: public; Owner: -
--

CREATE CONSTRAINT TRIGGER revises_site AFTER UPDATE ON public.settings DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();


--
-- Name: users revises_site; Type: TRIGGER; Schema: public; Owner: -
--

CREATE CONSTRAINT TRIGGER revises_site AFTER UPDATE OF name, role, picture_id, is_banned, suspended_until, deleted_at ON public.users DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.revise_site();


--
-- Name: attachments attachments_uploader_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.attachments
    ADD CONSTRAINT attachments_uploader_fkey FOREIGN KEY (uploader) REFERENCES public.users(id);


--
-- Name: blocks blocks_blocked_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_blocked_fkey FOREIGN KEY (blocked) REFERENCES public.users(id);


--
-- Name: blocks blocks_blocker_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.blocks
    ADD CONSTRAINT blocks_blocker_fkey FOREIGN KEY (blocker) REFERENCES public.users(id);


--
-- Name: chat_profiles chat_profiles_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.chat_profiles
    ADD CONSTRAINT chat_profiles_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: comments comments_author_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_author_id_fkey FOREIGN KEY (author_id) REFERENCES public.users(id);


--
-- Name: comments comments_product_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;


--
-- Name: conversations conversations_first_user_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_first_user_fkey FOREIGN KEY (first_user) REFERENCES public.users(id);


--
-- Name: conversations conversations_second_user_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.conversations
    ADD CONSTRAINT conversations_second_user_fkey FOREIGN KEY (second_user) REFERENCES public.users(id);


--
-- Name: devices devices_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.devices
    ADD CONSTRAINT devices_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: former_members former_members_conversation_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;


--
-- Name: former_members former_members_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: former_numbers former_numbers_product_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.former_numbers
    ADD CONSTRAINT former_numbers_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;


--
-- Name: import_pieces import_pieces_import_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.import_pieces
    ADD CONSTRAINT import_pieces_import_id_fkey FOREIGN KEY (import_id) REFERENCES public.imports(id) ON DELETE CASCADE;


--
-- Name: invitations invitations_invited_by_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_invited_by_fkey FOREIGN KEY (invited_by) REFERENCES public.users(id);


--
-- Name: invitations invitations_role_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_role_fkey FOREIGN KEY (role) REFERENCES public.roles(name) ON DELETE CASCADE;


--
-- Name: links links_invitation_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_invitation_id_fkey FOREIGN KEY (invitation_id) REFERENCES public.invitations(id) ON DELETE CASCADE;


--
-- Name: links links_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: members members_conversation_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;


--
-- Name: members members_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: outbox outbox_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: product_picture_files product_picture_files_picture_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_picture_files
    ADD CONSTRAINT product_picture_files_picture_id_fkey FOREIGN KEY (picture_id) REFERENCES public.product_pictures(id) ON DELETE CASCADE;


--
-- Name: product_pictures product_pictures_product_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.product_pictures
    ADD CONSTRAINT product_pictures_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;


--
-- Name: products products_contact_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_contact_id_fkey FOREIGN KEY (contact_id) REFERENCES public.users(id);


--
-- Name: products products_variant_of_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_variant_of_fkey FOREIGN KEY (variant_of) REFERENCES public.products(id) ON DELETE SET NULL;


--
-- Name: provider_identities provider_identities_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.provider_identities
    ADD CONSTRAINT provider_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: push_subscriptions push_subscriptions_session_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.push_subscriptions
    ADD CONSTRAINT push_subscriptions_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;


--
-- Name: push_subscriptions push_subscriptions_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.push_subscriptions
    ADD CONSTRAINT push_subscriptions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: pushes pushes_conversation_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pushes
    ADD CONSTRAINT pushes_conversation_id_fkey FOREIGN KEY (conversation_id) REFERENCES public.conversations(id) ON DELETE CASCADE;


--
-- Name: pushes pushes_session_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pushes
    ADD CONSTRAINT pushes_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.push_subscriptions(session_id) ON DELETE CASCADE;


--
-- Name: recovery_codes recovery_codes_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: reports reports_attachment_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_attachment_id_fkey FOREIGN KEY (attachment_id) REFERENCES public.attachments(id) ON DELETE SET NULL;


--
-- Name: reports reports_author_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_author_fkey FOREIGN KEY (author) REFERENCES public.users(id);


--
-- Name: reports reports_reporter_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.reports
    ADD CONSTRAINT reports_reporter_fkey FOREIGN KEY (reporter) REFERENCES public.users(id);


--
-- Name: sessions sessions_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: tokens tokens_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT tokens_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: user_pictures user_pictures_user_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.user_pictures
    ADD CONSTRAINT user_pictures_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id);


--
-- Name: users users_role_exists; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_role_exists FOREIGN KEY (role) REFERENCES public.roles(name);


--
-- Name: attachments; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.attachments ENABLE ROW LEVEL SECURITY;

--
-- Name: audit_log; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.audit_log ENABLE ROW LEVEL SECURITY;

--
-- Name: conversations; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.conversations ENABLE ROW LEVEL SECURITY;

--
-- Name: audit_log in_own_name; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY in_own_name ON public.audit_log FOR INSERT WITH CHECK ((public.actor_is_system() OR (actor_id = public.actor_id())));


--
-- Name: messages in_own_name; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY in_own_name ON public.messages AS RESTRICTIVE FOR INSERT WITH CHECK ((public.actor_is_system() OR (sender = public.actor_id())));


--
-- Name: members; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.members ENABLE ROW LEVEL SECURITY;

--
-- Name: messages; Type: ROW SECURITY; Schema: public; Owner: -
--

ALTER TABLE public.messages ENABLE ROW LEVEL SECURITY;

--
-- Name: attachments of_own_conversations; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY of_own_conversations ON public.attachments USING ((public.actor_is_system() OR (public.is_member_of(conversation_id) AND (is_sent OR (uploader = public.actor_id())))));


--
-- Name: messages of_own_conversations; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY of_own_conversations ON public.messages USING ((public.actor_is_system() OR public.is_member_of(conversation_id))) WITH CHECK ((public.actor_is_system() OR public.is_member_of(conversation_id)));


--
-- Name: conversations own; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY own ON public.conversations USING ((public.actor_is_system() OR ((public.actor_id() = first_user) OR (public.actor_id() = second_user)) OR ( SELECT true
   FROM public.members
  WHERE ((members.conversation_id = conversations.id) AND (members.user_id = public.actor_id())))));


--
-- Name: members own; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY own ON public.members USING ((public.actor_is_system() OR ((public.actor_id() = user_id) OR (public.actor_id() = other_id))));


--
-- Name: audit_log own_or_permitted; Type: POLICY; Schema: public; Owner: -
--

CREATE POLICY own_or_permitted ON public.audit_log FOR SELECT USING ((public.actor_is_system() OR (actor_id = public.actor_id()) OR (EXISTS ( SELECT
   FROM (public.users
     JOIN public.roles ON ((roles.name = users.role)))
  WHERE ((users.id = public.actor_id()) AND ('read_audit_log'::text = ANY (roles.permissions)))))));


--
-- PostgreSQL database dump complete
--


