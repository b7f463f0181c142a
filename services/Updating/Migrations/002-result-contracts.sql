-- A result names the version of its contract. Those whose form has changed get 0, and are computed again.
-- The column is renamed so that release 0.1.0, which ignores versions, fails rather than misreads a newer result.

alter table updating.posteriors rename column body to payload;
alter table updating.posteriors add column contract int not null default 0;

alter table updating.hot_spot_campaigns rename column body to payload;
alter table updating.hot_spot_campaigns add column contract int not null default 1;
