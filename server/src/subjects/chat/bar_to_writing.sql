-- Why a member may not write in a conversation, or null if they may. It must run as the system for a room.
create or replace function bar_to_writing(member members) returns text language plpgsql stable as $$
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
