using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Kinds.Bundles;

internal enum BundleWork
{
    Leave,
    Inspect,
    Retube,
}

/// <param name="ChanceBefore">Of a leak from today until then, if nothing is done.</param>
/// <param name="ChanceInRun">Of a leak in the run that follows, if it is left.</param>
/// <param name="Costs">The expected cost of each kind of work, over that run. Null without all the costs.</param>
internal sealed record ShutdownChoice(DateOnly Date, double ChanceBefore, double ChanceInRun, double[]? Costs)
{
    /// <summary>Without costs, a bundle is inspected before a run with a greater chance of a leak.</summary>
    public const double GreatestChance = 0.1;

    public BundleWork Work =>
        Costs is not null ? (BundleWork)Array.IndexOf(Costs, Costs.Min())
        : ChanceInRun > GreatestChance ? BundleWork.Inspect
        : BundleWork.Leave;
}

/// <summary>Whether to leave, inspect or retube a bundle at each coming shutdown, if it was left at those before.</summary>
internal sealed class ShutdownChoices
{
    private const int Shown = 4;

    private readonly bool areAssumed;
    private readonly double runYears;

    /// <param name="lastOpened">A shutdown in which it was inspected or retubed has had its work.</param>
    public ShutdownChoices(PieceFacts piece, BundleOutlook outlook, DateOnly lastOpened)
    {
        var (row, given) = (piece.Row, piece.Row.Date(BundleColumns.NextShutdown));
        (areAssumed, runYears) = (given is null, outlook.RunYears);
        var leak = piece.Plant.ConsequenceOf(row).Figures?.Cost.Total;
        DateOnly After(DateOnly day, int runs) => day.AddMonths(runs * (int)Math.Round(12 * runYears));
        ShutdownChoice At(DateOnly day)
        {
            var inRun = outlook.ChanceBetween(day, After(day, 1));
            double?[] costs =
            [
                inRun * leak,
                row.Number(BundleColumns.InspectionCost) + (1 - BundleOutlook.Detection) * inRun * leak,
                row.Number(BundleColumns.RetubeCost) * outlook.ShareLeftOn(day)
                    + outlook.ChanceWhenNew(runYears) * leak,
            ];
            return new ShutdownChoice(
                day,
                outlook.ChanceBetween(piece.AsOf, day),
                inRun,
                costs.Contains(null) ? null : [.. costs.OfType<double>()]
            );
        }

        All =
        [
            .. Enumerable
                .InfiniteSequence(0, 1)
                .Select(runs => After(given ?? lastOpened, runs))
                .Where(day => day >= piece.AsOf && Years.Between(lastOpened, day) > runYears / 4)
                .Take(Shown)
                .Select(At),
        ];
    }

    public List<ShutdownChoice> All { get; }

    public static string Reason(ShutdownChoice choice) =>
        $"If it is left at this shutdown, it leaks in the next run with a chance of {Format.Percent(choice.ChanceInRun)}. "
        + (
            choice.Costs is [var leave, var inspect, var retube]
                ? $"The expected cost is {Format.Money(leave)} to leave it, {Format.Money(inspect)} to inspect it and {Format.Money(retube)} to retube it."
                : $"That is above {Format.Percent(ShutdownChoice.GreatestChance)}."
        );

    public Panel Panel(string? plugged)
    {
        string[] header =
        [
            "Shutdown",
            "Leak before it",
            "Leak in the run after it",
            "Cost to leave",
            "To inspect",
            "To retube",
            "Best",
        ];
        string?[] paragraphs =
        [
            "Each row takes it that nothing was done before. Retubing costs the share of a new bundle's life that it throws away.",
            areAssumed
                ? $"No shutdown is given, so one is assumed every {runYears:0.#} years. Give {BundleColumns.NextShutdown.Header}."
                : null,
            All[0].Costs is null
                ? $"To choose by cost, give failure_cost, {BundleColumns.InspectionCost.Header} and {BundleColumns.RetubeCost.Header}."
                : null,
            plugged,
        ];
        return new Panel("bundle-shutdowns", "Leave, inspect or retube", [.. paragraphs.OfType<string>()])
        {
            Table = [header, .. All.Select(Row)],
        };
    }

    private static string[] Row(ShutdownChoice choice) =>
        [
            choice.Date.Iso(),
            Format.Percent(choice.ChanceBefore),
            Format.Percent(choice.ChanceInRun),
            .. Enum.GetValues<BundleWork>().Select(work => Format.Money(choice.Costs?[(int)work])),
            $"{choice.Work}",
        ];
}
