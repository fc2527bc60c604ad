-- How many of the messages that a member has not read have been deleted since. The stored counts still have them.
create or replace function deleted_unread(conversation uuid, reader uuid, read_to bigint) returns bigint language sql stable as $$
    select count(*) from messages where conversation_id = conversation and deleted and seq > read_to and sender <> reader
$$;
