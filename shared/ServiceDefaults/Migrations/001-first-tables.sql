-- The tables of release 0.1.0, which kept no journal. Its stores have them already.

create schema if not exists access;

create table if not exists access.keys (
    id uuid primary key, name text not null, role text not null, hash bytea not null unique,
    created_at timestamptz not null, created_by text not null, revoked_at timestamptz, revoked_by text);
create unique index if not exists keys_name on access.keys (lower(name)) where revoked_at is null;

create table if not exists access.session_keys (name text primary key, xml text not null);

create table if not exists operations.failed_messages (
    id bigint generated always as identity primary key, at timestamptz not null default now(), queue text not null,
    cause text not null, body bytea not null);
