//! Which of the server's roles may touch the tables.

use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection};

/// Row-level security does not bind a superuser, so such a connection switches to this role.
pub const ORDINARY_ROLE: &str = "showroom_app";

/// The roles that Supabase, Neon and PostgREST give to anyone on the internet.
const PUBLIC_ROLES: [&str; 4] = ["anon", "anonymous", "authenticated", "web_anon"];

/// Roles belong to the whole server, where another installation may be creating this one too. From Postgres 16, whoever
/// creates a role is its member, but may not switch to it.
const GRANT_ORDINARY_ROLE: &str = "
    do $$
    declare
        needed text := case when current_setting('server_version_num')::int >= 160000 then 'set' else 'member' end;
        thing text;
    begin
        if not (select rolsuper or rolbypassrls from pg_roles where rolname = current_user) then
            return;
        end if;
        begin
            if to_regrole('showroom_app') is null then
                begin
                    create role showroom_app nologin;
                exception when duplicate_object or unique_violation then null;
                end;
            end if;
            if not pg_has_role('showroom_app', needed) then
                execute format('grant showroom_app to %I', current_user);
            end if;
        exception when insufficient_privilege then
            raise exception '% bypasses row-level security, and may not make the role to switch to. Have a superuser '
                'run: create role showroom_app nologin; grant showroom_app to %', current_user, quote_ident(current_user);
        end;
        for thing in
            select format('usage on schema %s', oid::regnamespace) from pg_namespace
            where (nspname = current_schema() or oid = (select extnamespace from pg_extension where extname = 'pg_trgm'))
              and has_schema_privilege(oid, 'usage')
            union all
            select format('select, insert, update, delete on all tables in schema %I', current_schema())
            union all
            select format('execute on function %s', oid::regprocedure) from pg_proc
            where pronamespace = to_regnamespace(quote_ident(current_schema())) and prosecdef
              and proname in ('settle_products', 'merge_pending_entries')
        loop
            execute format('grant %s to showroom_app', thing);
        end loop;
    end $$";

/// A function matters only if it runs as its owner.
const OPEN_GRANTS: &str = "
    select distinct format('revoke all on %s from %s cascade', thing, coalesce(quote_ident(rolname), 'public')) from (
        select format('table %s', oid::regclass), relname, relnamespace, relowner, relacl from pg_class
        union all
        select format('function %s', oid::regprocedure), proname, pronamespace, proowner, coalesce(proacl, acldefault('f', proowner))
        from pg_proc where prosecdef
    ) things (thing, name, namespace, owner, grants)
    cross join aclexplode(grants) left join pg_roles on pg_roles.oid = grantee
    where namespace = to_regnamespace(quote_ident(current_schema())) and name::text = any ($1) and pg_has_role(owner, 'usage')
      and grantee <> owner and (grantee = 0 or rolname::text = any ($2))";

/// Closes what `schema` made to the public, whom a provider's default grants let in, and opens it to the ordinary
/// role if the connection's user needs one. What else is in the database keeps its grants.
pub async fn settle<'a>(
    connection: &mut PgConnection,
    schema: impl Iterator<Item = &'a str>,
) -> sqlx::Result<()> {
    let mut names: Vec<_> = schema.flat_map(names_in).collect();
    names.extend(["_sqlx_migrations", "audit_log_id_seq"]);
    let mut tx = connection.begin().await?;
    // Two nodes that change one grant at once would fail.
    tx.execute("select pg_advisory_xact_lock(hashtext('showroom_app'))").await?;
    let revokes: Vec<String> =
        sqlx::query_scalar(OPEN_GRANTS).bind(names).bind(PUBLIC_ROLES).fetch_all(&mut *tx).await?;
    tx.execute(AssertSqlSafe(format!("{}; {GRANT_ORDINARY_ROLE}", revokes.join(";")))).await?;
    tx.commit().await
}

/// The tables, views and functions that a migration names.
fn names_in(migration: &str) -> Vec<&str> {
    let code = migration.lines().filter(|line| !line.trim_start().starts_with("--"));
    let words: Vec<_> = code.flat_map(|line| line.split([' ', '('])).collect();
    let named = words.windows(2).filter(|pair| ["table", "view", "function"].contains(&pair[0]));
    named.map(|pair| pair[1]).collect()
}
