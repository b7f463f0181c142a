-- Each wall's latest replacement and reading, which close its items on plans.

alter table reporting.components add column replaced date, add column last_mm float8;
create index components_by_id on reporting.components (id);

-- How many steps of each action the webhook has taken.

create table reporting.action_deliveries (id text primary key, steps int not null, attempts int not null, error text);
