create or replace function owes_two_step(who users) returns boolean language sql stable as $$
    select who.totp_last_step is null and not who.is_service
        and (select staff_need_two_step from settings)
        and (select is_staff from roles where name = who.role)
$$;
