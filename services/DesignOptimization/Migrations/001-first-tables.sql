-- The tables of release 0.1.0, which kept no journal. Its stores have them already.

create table if not exists design.proposals (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table design.proposals alter column body set storage external;

create table if not exists design.campaigns (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table design.campaigns alter column body set storage external;

create table if not exists design.jacket_plans (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table design.jacket_plans alter column body set storage external;

create table if not exists design.uncertainty_factors (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table design.uncertainty_factors alter column body set storage external;

create table if not exists design.job_progress (job text primary key, share float8 not null, crashes int not null);
