-- A device also asks about its readings that have left quarantine.
create index quarantine_by_reading on ingestion.quarantine (reading);
