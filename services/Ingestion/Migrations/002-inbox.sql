-- Readings that were acknowledged while a long import held the history. They are recorded as soon as it ends.

create table ingestion.inbox (
    arrival bigint generated always as identity primary key, sender text not null, ids text[] not null, batch text not null);
create index inbox_by_id on ingestion.inbox using gin (ids);
