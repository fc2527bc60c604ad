-- The planner inlines it, so the indexes still apply.
create or replace function visible_products(with_drafts boolean, buyers uuid[]) returns setof products language sql stable as $$
    select * from offered_products(buyers) where not with_drafts
    union all
    select * from current_products where with_drafts
$$;
