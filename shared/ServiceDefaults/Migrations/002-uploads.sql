-- Files that are too large for the bus wait here, and a command names them by id.

create unlogged table operations.uploads (
    id uuid primary key, name text not null, content bytea not null, saved timestamptz not null);
