-- The one key that signs evidence files, as PKCS #8.

create table access.signing_key (only_row boolean primary key default true check (only_row), private_key bytea not null);
