-- Gives each service a PostgreSQL role that can write only its own schema, and read only what is published to it.
-- Run it as the database's owner after every `rbi migrate`. Then give each role a password: \password rbi_ingestion

do $$
declare
    service record;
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

        -- Its own schema, and the two that belong to every process.
        execute format('grant usage on schema %I, access, operations to %I', service.schema, service.role);
        execute format(
            'grant select, insert, update, delete on all tables in schema %I, access, operations to %I',
            service.schema, service.role);
        execute format('grant usage, select on all sequences in schema %I to %I', service.schema, service.role);
        execute format(
            'revoke insert, update, delete on %I.migrations, operations.migrations from %I',
            service.schema, service.role);

        -- History, with the two indexes that say which circuits there are and what belongs to them.
        execute format('grant usage on schema ingestion to %I', service.role);
        execute format(
            'grant select on ingestion.mt_events, ingestion.subjects, ingestion.memberships to %I', service.role);
    end loop;
end
$$;

grant usage on schema updating to rbi_forecasting, rbi_reporting;
grant select on updating.posteriors, updating.posteriors_changes to rbi_forecasting, rbi_reporting;
grant select on updating.hot_spot_campaigns to rbi_reporting;

grant usage on schema forecasting to rbi_design;
grant select on forecasting.forecasts, forecasting.forecasts_changes to rbi_design;

-- Reporting shows the live plan, stored plans and jobs, the quarantine, imports under way and what waits for them.
grant usage on schema design to rbi_reporting;
grant select on all tables in schema design to rbi_reporting;
grant select on ingestion.quarantine, ingestion.running_imports, ingestion.inbox to rbi_reporting;
