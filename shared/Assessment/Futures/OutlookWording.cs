using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Futures;

/// <summary>The words for an outlook that the command line and the dashboard share.</summary>
internal static class OutlookWording
{
    public static IReadOnlyList<(string Title, Func<OutlookYear, OutlookFigure> Of)> Figures { get; } =
    [
        ("Walls below minimum", year => year.WallsBelowMinimum),
        ("Leaks", year => year.Leaks),
        ("Renewals", year => year.Renewals),
        ("Readings", year => year.Inspections),
        ("Cost", year => year.Cost),
    ];

    /// <summary>Such as "12 (4 to 25)".</summary>
    public static string Band(OutlookFigure figure) =>
        $"{(figure.Mean < 10 ? $"{figure.Mean:G2}" : Amount(figure.Mean))} ({Amount(figure.P05)} to {Amount(figure.P95)})";

    public static string Name(PartOutlook part) =>
        part switch
        {
            { Site: null } => "The whole plant",
            { ProcessUnit: null } => $"Site {part.Site}",
            _ => $"Site {part.Site}, unit {part.ProcessUnit}",
        };

    /// <summary>Which of its parts is a site or a unit. Null if none is, or several sites have such a unit.</summary>
    public static int? IndexOf(PlantOutlook outlook, PlantPart? part) =>
        outlook
            .Parts.Index()
            .Where(one =>
                one.Item.ProcessUnit == part?.ProcessUnit && (one.Item.Site == part?.Site || part is { Site: null })
            )
            .ToList()
            is [var (index, _)]
            ? index
            : null;

    public static string Basis(PlantOutlook outlook) =>
        $"Each figure adds up from {outlook.AsOf.Iso()}, and is a mean with its 90% band. Costs are discounted at {100 * outlook.Request.DiscountRate:0.#}% a year.";

    private static string Amount(double value) => value < 10_000 ? $"{value:N0}" : Format.Short(value);
}
