-- The planner inlines it, so the indexes still apply.
create or replace function visible_products(with_drafts boolean) returns setof products language sql stable as $$
    select * from published_products where not with_drafts
    union all
    select * from current_products where with_drafts
$$;
