-- Files on their way to Ingestion lie in operations.uploads.

drop table if exists reporting.uploads;
