using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>Tries a case with one input changed at a time.</summary>
internal static class LeakVariations
{
    private const double More = 1.1;
    private const double WarmerK = 10;

    /// <summary>A smaller share of the cost is not worth a line.</summary>
    private const double Noticeable = 0.001;

    public static IReadOnlyList<Sensitivity> Sensitivities(LeakCase leak, LeakOutcome outcome, Level1 method)
    {
        const string TenthMore = "10% more";
        (string Input, string Change, LeakCase Leak)[] trials =
        [
            (
                ConsequenceColumns.OperatingPressure.Label,
                TenthMore,
                leak with
                {
                    PressureMpa = leak.PressureMpa * More,
                }
            ),
            (
                ConsequenceColumns.OperatingTemperature.Label,
                $"{WarmerK} °C more",
                leak with
                {
                    TemperatureC = leak.TemperatureC + WarmerK,
                }
            ),
            (ConsequenceColumns.Inventory.Label, TenthMore, leak with { InventoryKg = leak.InventoryKg * More }),
            (
                ConsequenceColumns.GroupInventory.Label,
                TenthMore,
                leak with
                {
                    GroupInventoryKg = leak.GroupInventoryKg * More,
                }
            ),
            ("Toxic share", TenthMore, leak with { ToxicShare = Math.Min(1, leak.ToxicShare * More) }),
            .. SiteFigure.All.Select(figure =>
                (figure.Label, TenthMore, leak with { Site = figure.With(leak.Site, figure.In(leak.Site) * More) })
            ),
        ];
        return
        [
            .. trials
                .Where(trial =>
                    outcome.Cost.Total > 0 && trial.Leak != leak && LeakInputs.Objection(trial.Leak, method) is null
                )
                .Select(trial => new Sensitivity(
                    trial.Input,
                    trial.Change,
                    method.Of(trial.Leak).Cost.Total / outcome.Cost.Total - 1
                ))
                .Where(one => Math.Abs(one.CostShare) >= Noticeable)
                .OrderByDescending(one => Math.Round(Math.Abs(one.CostShare), 9)),
        ];
    }

    public static IReadOnlyList<Improvement> Improvements(LeakCase leak, LeakOutcome outcome, Level1 method)
    {
        static IEnumerable<string> AtLeast(string rating) =>
            Protection.Ratings.Where(other => string.CompareOrdinal(other, rating) <= 0);

        var rated =
            from detection in AtLeast(leak.Detection)
            from isolation in AtLeast(leak.Isolation)
            select (
                Change: $"Detection {detection} and isolation {isolation}",
                Leak: leak with
                {
                    Detection = detection,
                    Isolation = isolation,
                }
            );
        var mitigated = Protection.Mitigations.Select(mitigation =>
            (Change: $"Mitigation by {mitigation}", Leak: leak with { Mitigation = mitigation })
        );

        Improvement Try((string Change, LeakCase Leak) trial)
        {
            var after = method.Of(trial.Leak);
            return new Improvement(trial.Change, after.Cost.Total, after.AreaM2, outcome.Cost.Total - after.Cost.Total);
        }

        return
        [
            .. rated
                .Concat(mitigated)
                .Where(trial => trial.Leak != leak)
                .Select(Try)
                .Where(one => one.SavedCost > Noticeable * outcome.Cost.Total)
                .OrderByDescending(one => (float)one.SavedCost),
        ];
    }
}
