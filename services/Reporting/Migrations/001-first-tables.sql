-- The tables of release 0.1.0, which kept no journal. Its stores have them already.

create table if not exists reporting.circuits (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table reporting.circuits alter column body set storage external;

create table if not exists reporting.jackets (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table reporting.jackets alter column body set storage external;

create table if not exists reporting.components (
    circuit text collate "C", id text collate "C", search text collate "C" not null, tier int not null, due date,
    risk float8 not null, cell text not null, flags text[] not null, wall float8, rate float8, probability float8,
    last_read date, primary key (circuit, id));
create index if not exists components_by_rank on reporting.components (tier, due, risk desc, id);

create table if not exists reporting.figures (
    id text collate "C", circuit text collate "C", position bigint not null, body bytea not null,
    primary key (id, circuit));

create table if not exists reporting.failed_circuits (circuit text primary key, cause text not null);

create table if not exists reporting.changes (
    number bigint generated always as identity primary key, at timestamptz not null default now(),
    component text not null, what text not null, worse boolean not null);

create table if not exists reporting.alerts (
    number bigint generated always as identity primary key, id text not null unique,
    at timestamptz not null default now(), body text not null, undelivered boolean not null,
    attempts int not null default 0, error text);
