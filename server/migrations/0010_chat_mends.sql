-- A picture as it was sent, but for its location. `bytes` is its preview.
alter table attachments add whole bytea, alter whole set storage external;

create index deleted_messages on messages (conversation_id, seq) where deleted;

-- How many of the messages that a member has not read have been deleted since. The stored counts still have them.
create or replace function deleted_unread(conversation uuid, reader uuid, read_to bigint) returns bigint language sql stable as $$
    select count(*) from messages where conversation_id = conversation and deleted and seq > read_to and sender <> reader
$$;

-- For a statement that is its own transaction, which spares the round trips of beginning and ending one.
create or replace function unread_count(reader uuid) returns bigint language plpgsql set plan_cache_mode = force_generic_plan as $$
begin
    perform set_config('showroom.actor', reader::text, true);
    return (
        select coalesce(sum(unread - deleted_unread(conversation_id, reader, read_seq)), 0) from (
            select conversation_id, read_seq, unread from members where user_id = reader and has_unread
            union all
            select conversation_id, read_seq, (select last_seq from conversations where id = conversation_id) - read_seq - own_past_mark
            from members where user_id = reader and other_id is null offset 0
        ) counts where unread > 0
    );
end
$$;

-- Names are now folded as products are, and three more signs count as an apostrophe.
create function pg_temp.plainer(key text) returns text language sql as $$
    select replace(replace(replace(translate(key, 'øłđðħı‘’′ʼʻ‛“”„', 'olddhi''''''''''''"""'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th')
$$;

select set_config('showroom.system', 'on', true);
update users set name_key = pg_temp.plainer(name_key) where name_key <> pg_temp.plainer(name_key);
update conversations set name_key = pg_temp.plainer(name_key) where name_key <> pg_temp.plainer(name_key);
update products set terms = null where concat(number, name, details, category, brand, barcode, tags) ~ '[ʼʻ‛ŉ]';
drop function pg_temp.plainer;
