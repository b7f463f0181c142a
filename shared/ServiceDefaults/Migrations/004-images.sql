-- Photos and drawings, by the SHA-256 of their content. They are records, and part of every backup.

create table operations.images (id text primary key, content bytea not null);
alter table operations.images alter column content set storage external;
