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
