-- The live risk of each piece of equipment. Its position counts the runs, since it rests on several circuits.

create table design.equipment (
    key text primary key, position bigint not null, as_of date not null, model int not null, contract int not null,
    payload bytea not null);
create index equipment_by_run on design.equipment (position);

create table design.equipment_progress (
    only_row boolean primary key default true check (only_row), position bigint not null, as_of date not null,
    model int not null, run bigint not null);

-- What equipment needs of its walls, and the equipment whose walls have changed since the last run.

create table design.equipment_walls (
    circuit text collate "C", id text collate "C", equipment text collate "C" not null, position bigint not null,
    body bytea not null, primary key (circuit, id));
create index equipment_walls_by_equipment on design.equipment_walls (equipment);

create table design.equipment_waiting (
    number bigint generated always as identity primary key, equipment text not null, position bigint not null);
