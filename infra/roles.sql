-- Gives each service a PostgreSQL role with the least that it needs. None can change or delete history.
-- Run it as the database's owner after every `rbi migrate`. Then give each role a password: \password rbi_ingestion

-- One transaction, so that a running service is never without its rights.
begin;

do $$
declare
    service record;
    schemas constant text := 'ingestion, updating, forecasting, design, reporting, access, operations';
begin
    for service in
        select * from (values
            ('rbi_ingestion', 'ingestion'),
            ('rbi_updating', 'updating'),
            ('rbi_forecasting', 'forecasting'),
            ('rbi_design', 'design'),
            ('rbi_reporting', 'reporting')) as services (role, schema)
    loop
        if not exists (select from pg_roles where rolname = service.role) then
            execute format('create role %I login', service.role);
        end if;

        -- Whatever was granted before is taken away, so that this file says all that a role may do.
        execute format('revoke all on all tables in schema %s from %I', schemas, service.role);
        execute format('revoke all on all sequences in schema %s from %I', schemas, service.role);
        execute format('revoke all on schema %s from %I', schemas, service.role);

        -- Its own schema.
        execute format('grant usage on schema %I, ingestion, access, operations to %I', service.schema, service.role);
        execute format('grant select, insert, update, delete on all tables in schema %I to %I', service.schema, service.role);
        execute format('grant usage, select on all sequences in schema %I to %I', service.schema, service.role);
        execute format('revoke insert, update, delete on %I.migrations from %I', service.schema, service.role);

        -- Every process checks the store's version and its callers' keys, and sets aside messages that fail.
        execute format('grant select on operations.migrations, access.keys to %I', service.role);
        execute format('grant insert on operations.failed_messages to %I', service.role);

        -- History, with the two indexes that say which circuits there are and what belongs to them.
        execute format(
            'grant select on ingestion.mt_events, ingestion.subjects, ingestion.memberships to %I', service.role);
    end loop;
end
$$;

-- History is append-only. An append moves its stream's version on, and a large one sets the next position itself.
revoke update, delete on ingestion.mt_events, ingestion.mt_streams from rbi_ingestion;
revoke update, delete on design.mt_events, design.mt_streams from rbi_design;
grant update (version, timestamp) on ingestion.mt_streams to rbi_ingestion;
grant update (version, timestamp) on design.mt_streams to rbi_design;
grant update on sequence ingestion.mt_events_sequence to rbi_ingestion;

-- What each service publishes to those after it.
grant usage on schema updating to rbi_forecasting, rbi_reporting;
grant select on updating.posteriors, updating.posteriors_changes to rbi_forecasting, rbi_reporting;
grant select on updating.hot_spot_campaigns to rbi_reporting;

grant usage on schema forecasting to rbi_design;
grant select on forecasting.forecasts, forecasting.forecasts_changes to rbi_design;

-- Reporting shows the live plan, stored plans and jobs, the quarantine, imports under way and what waits for them.
grant usage on schema design to rbi_reporting;
grant select on all tables in schema design to rbi_reporting;
grant select on ingestion.quarantine, ingestion.running_imports, ingestion.inbox to rbi_reporting;

-- Only Reporting issues and revokes keys, signs people in, signs evidence and deals with failed messages.
grant insert, update (revoked_at, revoked_by) on access.keys to rbi_reporting;
grant select, insert on access.session_keys, access.signing_key to rbi_reporting;
grant select, insert, delete on access.ended_sign_ins to rbi_reporting;
grant select, delete on operations.failed_messages to rbi_reporting;

-- The three services that take commands keep their answers, and Ingestion forgets the old ones.
grant select, insert on operations.answers to rbi_ingestion, rbi_design, rbi_reporting;
grant delete on operations.answers to rbi_ingestion;

-- Reporting takes files from browsers, and Ingestion imports them.
grant select (id, saved), insert, delete on operations.uploads to rbi_reporting;
grant select on operations.uploads to rbi_ingestion;

-- Reporting stores and serves images. Ingestion marks those that history names, and deletes the rest after 30 days.
-- The policies keep a marked image for good, and let nobody shorten the wait of another.
grant select, insert, update (unused_since) on operations.images to rbi_reporting;
grant select (id, unused_since), update (unused_since), delete on operations.images to rbi_ingestion;

alter table operations.images enable row level security;
drop policy if exists reading on operations.images;
drop policy if exists storing on operations.images;
drop policy if exists keeping on operations.images;
drop policy if exists sweeping on operations.images;
create policy reading on operations.images for select using (true);
create policy storing on operations.images for insert with check (true);
create policy keeping on operations.images for update
    using (unused_since is not null) with check (unused_since is null or unused_since = now());
create policy sweeping on operations.images for delete using (unused_since < now() - interval '30 days');

commit;
