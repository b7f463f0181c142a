-- A wall's figures are a little over the size at which PostgreSQL would compress them and move them out of the row.

alter table reporting.figures set (toast_tuple_target = 8160);
