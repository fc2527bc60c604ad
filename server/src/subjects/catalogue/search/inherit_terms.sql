-- A variant is also found by its product's name and labels. They weigh A there and B here, and all other terms D.
create or replace function inherit_terms() returns trigger language plpgsql set enable_seqscan = off as $$
begin
    new.terms := ts_filter(new.terms, '{a,d}')
        || coalesce((select setweight(ts_filter(terms, '{a}'), 'B') from products where id = new.variant_of), '');
    return new;
end
$$;
