-- What a search for people looks up: each run of up to three letters in a name, after the name's section of the alphabet.
-- A section is an initial, or 256 of them in the scripts that have thousands. `people_named` works it out likewise.
-- pg_trgm has nothing for a word of two letters, nor in the C locale for any outside ASCII.
create or replace function name_pieces(name_key text) returns text[] language plpgsql immutable strict parallel safe as $$
declare
    section text := (ascii(name_key) & case when ascii(name_key) < 4096 then -1 else -256 end) || ' ';
    pieces text[] := '{}';
    word text;
begin
    foreach word in array string_to_array(name_key, ' ') loop
        for place in 1..length(word) loop
            pieces := pieces || array[section || substr(word, place, 1), section || substr(word, place, 2), section || substr(word, place, 3)];
        end loop;
    end loop;
    return pieces;
end
$$;
