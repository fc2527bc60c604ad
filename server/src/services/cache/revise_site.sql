create or replace function revise_site() returns trigger language plpgsql as $$
begin
    if current_setting('showroom.has_revised', true) is distinct from 'on' then
        update site_revisions set revision = revision + 1;
        perform set_config('showroom.has_revised', 'on', true);
    end if;
    return null;
end
$$;
