-- The tables of release 0.1.0, which kept no journal. Its stores have them already.

create table if not exists forecasting.forecasts (
    key text primary key, position bigint not null, as_of date not null, model int not null, body bytea not null);
alter table forecasting.forecasts alter column body set storage external;
