-- What the webhook has been told of excursions and of tags that have gone blind.
create table reporting.process_deliveries (
    id text primary key,
    delivered boolean not null,
    attempts integer not null,
    error text
);
