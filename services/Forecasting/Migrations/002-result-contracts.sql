-- A result names the version of its contract. Those whose form has changed get 0, and are computed again.
-- The column is renamed so that release 0.1.0, which ignores versions, fails rather than misreads a newer result.

alter table forecasting.forecasts rename column body to payload;
alter table forecasting.forecasts add column contract int not null default 0;
