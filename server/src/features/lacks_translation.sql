-- `translation` is a product's into one language, or null.
create or replace function lacks_translation(translation jsonb, details text) returns boolean language sql immutable as $$
    select translation ->> 'name' is null or (details <> '' and translation ->> 'details' is null)
$$;
