-- When an image was last uploaded, until a fact is known to name it. From then on it is null, and the image stays.

alter table operations.images add column unused_since timestamptz default now();
