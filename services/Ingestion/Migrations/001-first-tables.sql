-- The tables of release 0.1.0, which kept no journal. Its stores have them already.

create table if not exists ingestion.components (
    id text collate "C" primary key, circuit text not null, details text not null);

create table if not exists ingestion.readings (id text collate "C" primary key, reading text not null);

create table if not exists ingestion.memberships (
    circuit text collate "C", component text collate "C", primary key (circuit, component));

create table if not exists ingestion.subjects (kind text, key text, position bigint not null, primary key (kind, key));
create index if not exists subjects_by_position on ingestion.subjects (position);

create table if not exists ingestion.quarantine (
    entry text primary key, arrival bigint generated always as identity, waiting boolean not null,
    urgent boolean not null, reading text, fact text not null);
create index if not exists quarantine_waiting on ingestion.quarantine (reading) where waiting;

create unlogged table if not exists ingestion.running_imports (
    id uuid primary key, files text not null, stage text not null, done int not null, total int not null,
    heard timestamptz not null);
