-- The sign-ins that were ended before their time, so that a copy of the cookie is worthless.
create table access.ended_sign_ins (
    id text primary key,
    lapses timestamptz not null
);
