-- The position of each component's last write, so that Updating reads only the components that have changed.

alter table ingestion.memberships add column position bigint not null default 0;
create index memberships_by_component on ingestion.memberships (component);
