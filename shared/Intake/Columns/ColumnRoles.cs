using RbiPlatform.Contracts.Fields;
using RbiPlatform.Intake.Listings;
using RbiPlatform.Intake.Register;
using RbiPlatform.Intake.Values;

namespace RbiPlatform.Intake.Columns;

/// <summary>Settles what headers mean in each other's company.</summary>
internal static class ColumnRoles
{
    public static Layout Settle(Layout layout, bool forReadings)
    {
        layout = HelpRows.Skip(layout);

        // In a refinery, "Unit" is more often a process unit than a unit of length.
        layout = layout.Change(
            column =>
                column is { Role: Role.Unit, Rank: not Column.Mapped }
                && !layout.Sample(column).Exists(cell => Unit.Parse(cell.Text) is not null),
            Role.Attribute
        );
        if (layout.All(Role.Component).All(column => column.Rank == IdRanks.Sensor))
        {
            layout = layout.Change(
                column => column.Role == Role.Id && Words.Key(column.Header) == "id",
                Role.Component
            );
        }

        return SettleContests(forReadings ? ForReadings(layout) : ForRegister(layout));
    }

    /// <summary>Gives some columns another role.</summary>
    public static Layout Change(this Layout layout, Func<Column, bool> which, Role role) =>
        layout with
        {
            Columns = [.. layout.Columns.Select(column => which(column) ? column.As(role) : column)],
        };

    /// <summary>Leaves some columns unread, because others go before them.</summary>
    public static Layout Displace(this Layout layout, IReadOnlyCollection<Column> losers) =>
        layout.Change(losers.Contains, Role.Ignore) with
        {
            Displaced = [.. layout.Displaced, .. losers],
        };

    private static Layout ForRegister(Layout layout) =>
        layout
            .Change(
                column =>
                    column
                        is {
                            Role: not (Role.Component or Role.Register or Role.Unit),
                            Rank: not Column.Mapped,
                            Header.Length: > 0
                        },
                Role.Attribute
            )
            .Change(
                column => column.Role is not (Role.Component or Role.Register or Role.Unit or Role.Attribute),
                Role.Ignore
            );

    private static Layout ForReadings(Layout layout)
    {
        layout = layout.Change(column => IsNoDate(layout, column), Role.Attribute);
        layout = ListingColumns.Settle(ThicknessColumns.Settle(layout), trustLoss: false);

        // An earlier reading needs its date. A work list repeats the last one, rounded, only to guide the inspector.
        bool IsUsable(Column column) =>
            !(layout.IsWorkList && column.Series == "last")
            && layout.Columns.Any(other => other.Series == column.Series && other.Role != column.Role);
        return layout.Change(column => column.Series is not null && !IsUsable(column), Role.Ignore);
    }

    /// <summary>"Time" may hold only the time of day, and "Year" may stand beside a proper date.</summary>
    private static bool IsNoDate(Layout layout, Column column) =>
        column is { Role: Role.Date, Rank: > 1 }
        && (
            layout.All(Role.Date).Any(other => other.Rank < column.Rank)
            || layout.Columns.Any(other => other.Date is not null)
            || !layout
                .Sample(column)
                .Exists(cell => DateText.IsShapedLikeOne(cell.Text) || PartialDate.IsYear(cell.Text))
        );

    private static Layout SettleContests(Layout layout)
    {
        var contested = layout
            .Columns.Where(column =>
                column.Role is not (Role.Attribute or Role.Ignore or Role.Due or Role.Status or Role.FeatureType)
                && !(layout.IsListing && column.Role == Role.Depth)
            )
            .GroupBy(column => (column.Role, column.Field, column.Date, column.Position, column.Series))
            .Where(claims => claims.Count() > 1);
        return contested.Aggregate(layout, (settled, claims) => SettleContest(settled, [.. claims]));
    }

    private static Layout SettleContest(Layout layout, List<Column> claims)
    {
        var rank = claims.Min(column => column.Rank);
        var best = claims.FindAll(column => column.Rank == rank);
        var role = best[0].Role;

        // The first will do of columns that only describe a reading, and of one wall in two units.
        if (
            role > Role.Ignore
            || best[0] is { Role: Role.Detail, Quantity: Quantity.Text or Quantity.Temperature }
            || ThicknessColumns.AreOneInTwoUnits(layout, best)
        )
        {
            best = [best.Find(column => column.Unit == Unit.Mm) ?? best[0]];
        }

        // Columns that are mapped to the component make up its id together, and a date may head two columns of repeats.
        var canShare =
            best[0].Date is not null
            || (role == Role.Component && rank == Column.Mapped)
            || (best[0].Field == RegisterColumns.Minimum && rank == 1);
        if (best.Count > 1 && !canShare)
        {
            var conflict = new Problem(
                $"The columns {Problem.List(best.Select(column => column.Header))} all mean {best[0].Meaning}.",
                "Remove all but one, or ignore the others with --mapping."
            );
            layout = layout with { Conflict = layout.Conflict ?? conflict };
        }

        var losers = claims.Except(best).ToList();
        return role == Role.Component ? layout.Change(losers.Contains, Role.Attribute) : layout.Displace(losers);
    }
}
