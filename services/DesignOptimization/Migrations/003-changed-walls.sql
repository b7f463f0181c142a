-- A circuit's row is followed by the walls that have changed since it was last written whole.

alter table design.proposals add column room int not null default 0;

create table design.proposals_changes (
    key text not null references design.proposals on delete cascade, after bigint not null, position bigint not null,
    walls bytea not null, primary key (key, position));
