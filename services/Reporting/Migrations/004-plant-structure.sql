-- Each wall's place in the plant, where '-' stands for none, and each circuit's share of each piece of equipment.
-- They are filled as each circuit is computed with the new model version.

alter table reporting.components
    add column site text collate "C" not null default '-',
    add column process_unit text collate "C" not null default '-',
    add column equipment text collate "C" not null default '-';
create index components_by_equipment on reporting.components (equipment);

create table reporting.parts (
    circuit text collate "C", site text collate "C", process_unit text collate "C", equipment text collate "C",
    governing text collate "C" not null, tier int not null, due date not null, risk float8 not null,
    next_due date not null, components int not null, overdue int not null, failed int not null, high int not null);
create index parts_by_circuit on reporting.parts (circuit);

alter table reporting.alerts add column component text collate "C", add column resolved timestamptz;
update reporting.alerts set component = body::json ->> 'component';
create index alerts_by_component on reporting.alerts (component);
