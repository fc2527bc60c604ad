-- What a search for people looks up: each run of up to three letters in a name, after the name's section of the alphabet.
-- A section is an initial, or 256 of them in the scripts that have thousands. `people_named` works it out likewise.
-- pg_trgm has nothing for a word of two letters, nor in the C locale for any outside ASCII.
create or replace function name_pieces(name_key text) returns text[] language plpgsql immutable strict parallel safe as $$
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

create index users_by_name_pieces on users using gin (name_pieces(name_key)) with (fastupdate = off);

-- The first `most` active people after a place in the order of names, whose names have `pieces` and fit `patterns`.
--
-- An index of pieces has no order, and in the order of names all the Zoes come last. So it goes through the alphabet's
-- sections: one with few matches is fetched by its pieces and sorted, and one with many is read in order.
create or replace function people_named(pieces text[], patterns text[], after_key text, after_id uuid, most bigint)
returns setof users language plpgsql stable
set plan_cache_mode = force_generic_plan set enable_seqscan = off
as $$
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

drop function unread_count;

-- For a statement that is its own transaction, which spares the round trips of beginning and ending one.
create or replace function unread_count(reader uuid, left_out uuid[] default '{}') returns bigint
language plpgsql set plan_cache_mode = force_generic_plan as $$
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
