-- A result names the version of its contract. These keep their form, as version 1.
-- The column is renamed so that release 0.1.0, which ignores versions, fails rather than misreads a newer result.

alter table reporting.circuits rename column body to payload;
alter table reporting.circuits add column contract int not null default 1;

alter table reporting.jackets rename column body to payload;
alter table reporting.jackets add column contract int not null default 1;
