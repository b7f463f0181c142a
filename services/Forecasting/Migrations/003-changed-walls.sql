-- A circuit's row is followed by the walls that have changed since it was last written whole.

alter table forecasting.forecasts add column room int not null default 0;

create table forecasting.forecasts_changes (
    key text not null references forecasting.forecasts on delete cascade, after bigint not null, position bigint not null,
    walls bytea not null, primary key (key, position));
