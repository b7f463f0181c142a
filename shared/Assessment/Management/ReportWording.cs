using RbiPlatform.Contracts.Management;

namespace RbiPlatform.Assessment.Management;

/// <summary>The sentences of the manager's report that the page and the command line share.</summary>
internal static class ReportWording
{
    /// <summary>A smaller change is within the doubt of the figures.</summary>
    private const double Noticeable = 0.1;

    public static string Trend(ManagerReport report)
    {
        var (first, now) = (report.Trend[0], report.Risk.RiskPerYear);
        return (first.RiskPerYear, now) switch
        {
            (_, null) =>
                "No equipment here has a known consequence, so the risk cannot be given in money. That does not make it low.",
            (null, _) => $"No figure can be given for {first.Date.Iso()}.",
            ({ } then, { } today) when Math.Abs(today - then) <= Noticeable * then =>
                $"That is about the same as on {first.Date.Iso()}.",
            ({ } then, { } today) =>
                $"That is {(today > then ? "up" : "down")} from {Format.Money(then)} on {first.Date.Iso()}.",
        };
    }

    public static double? LeadingShare(ManagerReport report) =>
        report.Risk.RiskPerYear > 0 ? report.Leading.Sum(piece => piece.RiskPerYear) / report.Risk.RiskPerYear : null;
}
