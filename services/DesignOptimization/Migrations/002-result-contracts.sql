-- A result names the version of its contract. These keep their form, as version 1.
-- The column is renamed so that release 0.1.0, which ignores versions, fails rather than misreads a newer result.

alter table design.proposals rename column body to payload;
alter table design.proposals add column contract int not null default 1;

alter table design.campaigns rename column body to payload;
alter table design.campaigns add column contract int not null default 1;

alter table design.jacket_plans rename column body to payload;
alter table design.jacket_plans add column contract int not null default 1;

alter table design.uncertainty_factors rename column body to payload;
alter table design.uncertainty_factors add column contract int not null default 1;
