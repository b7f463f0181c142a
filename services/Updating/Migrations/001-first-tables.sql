-- The tables of release 0.1.0, which kept no journal. Its stores have them already.

create table if not exists updating.posteriors (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table updating.posteriors alter column body set storage external;

create table if not exists updating.hot_spot_campaigns (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table updating.hot_spot_campaigns alter column body set storage external;

create table if not exists updating.surprises (id text primary key, circuit text not null, unsent text);
create index if not exists surprises_unsent on updating.surprises (circuit) where unsent is not null;
