-- Writing a variant's terms has it inherit anew.
create or replace function pass_on_terms() returns trigger language plpgsql set enable_seqscan = off as $$
begin
    update products set terms = terms where variant_of = new.id;
    return null;
end
$$;
