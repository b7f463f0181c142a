-- The answers of recent commands, each stored in the transaction of its effect.

create table operations.answers (
    key text collate "C" primary key, fingerprint bytea not null, answer bytea not null, at timestamptz not null default now());
create index answers_by_age on operations.answers (at);
