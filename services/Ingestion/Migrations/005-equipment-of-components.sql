-- The equipment that each component names, or '' for none. Null is filled in when the equipment list next changes.

alter table ingestion.components add column equipment text collate "C";
create index components_by_equipment on ingestion.components (equipment);
