using RbiPlatform.Intake.Files;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Settles what headers mean in each other's company.</summary>
internal static class ColumnRoles
{
    public static Layout Settle(Layout layout, IReadOnlyList<Row> sample, bool forReadings)
    {
        var columns = layout.Columns.ToArray();
        var displaced = new List<Column>();
        Problem? conflict = null;

        if (!layout.Has(Role.Component))
        {
            Change(column => column.Role == Role.Id && Words.Key(column.Header) == "id", Role.Component);
        }

        // In a refinery, "Unit" is more often a process unit than a unit of length.
        Change(
            column =>
                column.Role == Role.Unit
                && column.Rank != Column.Mapped
                && !sample.Any(row => Unit.Parse(row[column.Index].Text) is not null),
            Role.Attribute
        );
        if (forReadings)
        {
            SettleThickness();
        }
        else
        {
            Change(
                column =>
                    column.Role is not (Role.Component or Role.Register or Role.Unit)
                    && column.Rank != Column.Mapped
                    && column.Header.Length > 0,
                Role.Attribute
            );
            Change(
                column => column.Role is not (Role.Component or Role.Register or Role.Unit or Role.Attribute),
                Role.Ignore
            );
        }

        var contested = columns
            .Where(column => column.Role is not (Role.Attribute or Role.Ignore or Role.Due))
            .GroupBy(column => (column.Role, column.Field, column.Date, column.Position))
            .Where(claims => claims.Count() > 1)
            .ToList();
        foreach (var claims in contested)
        {
            var rank = claims.Min(column => column.Rank);
            var best = claims.Where(column => column.Rank == rank).ToList();
            var role = claims.Key.Role;
            var isDescriptive = role is Role.Note or Role.Method or Role.Inspector;

            // Several columns that are mapped to the component make up its id together. A date may head two columns of repeats.
            if (
                best.Count > 1
                && !isDescriptive
                && claims.Key.Date is null
                && !(role == Role.Component && rank == Column.Mapped)
            )
            {
                conflict ??= new Problem(
                    $"The columns {Problem.List(best.Select(column => column.Header))} all mean {best[0].Meaning}.",
                    "Remove all but one, or ignore the others with --mapping."
                );
            }

            var losers = claims.Except(isDescriptive ? best[..1] : best).ToList();
            displaced.AddRange(role == Role.Component ? [] : losers);
            Change(losers.Contains, role == Role.Component ? Role.Attribute : Role.Ignore);
        }

        return layout with
        {
            Columns = columns,
            Displaced = displaced,
            Conflict = conflict,
        };

        void SettleThickness()
        {
            var all = layout.All(Role.Thickness);
            var mapped = Array.FindAll(all, column => column.Rank == Column.Mapped);
            var doubtful = Array.FindAll(all, column => column.Rank == Column.Doubtful);
            var spread = Array.FindAll(all, column =>
                column.Rank != Column.Doubtful && (column.Date ?? column.Position) is not null
            );
            var plain = all.Except(doubtful).Except(spread).ToArray();
            var chosen = plain;
            if (mapped.Length > 0)
            {
                chosen = mapped;
            }
            else if (spread.Length > 1 || (spread.Length == 1 && plain.Length == 0))
            {
                chosen = spread;
            }
            else if (doubtful.Length > 1 && plain.All(column => column.Rank > 1))
            {
                chosen = doubtful;
            }

            displaced.AddRange(all.Except(chosen).Except(doubtful));
            Change(doubtful.Except(chosen).Contains, Role.Attribute);
            Change(displaced.Contains, Role.Ignore);
            if (mapped.Length > 1)
            {
                foreach (var column in mapped.Where(column => column.Date is null))
                {
                    columns[column.Index] = column with { Position = ThicknessHeader.PositionName(column.Header) };
                }
            }

            // Beside several positions, a bare "Min" is as likely to be the least of them as the required wall.
            if (chosen.Length > 1 && chosen != plain)
            {
                displaced.AddRange(
                    columns.Where(c =>
                        c.Field?.Name == "minimum"
                        && c.Rank != Column.Mapped
                        && !SaysRequired(c.Header)
                        && chosen[0].Position is not null
                    )
                );
                Change(displaced.Contains, Role.Ignore);
            }
        }

        void Change(Func<Column, bool> which, Role role)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                columns[i] = which(columns[i]) ? columns[i].As(role) : columns[i];
            }
        }
    }

    private static bool SaysRequired(string header)
    {
        if (header.StartsWith("minimum_", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        var key = Words.Key(header);
        return !key.StartsWith("min", StringComparison.Ordinal)
            || key.Contains("req", StringComparison.Ordinal)
            || key.Contains("allow", StringComparison.Ordinal);
    }
}
