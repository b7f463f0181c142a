using System.Text.Json;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Designs;

/// <summary>The words for designs and correlated circuits that the command line and the dashboard share.</summary>
internal static class DesignNames
{
    /// <summary>As in JSON and on the command line.</summary>
    public static string Key<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}");

    public static string Label(DesignCriterion criterion) =>
        criterion switch
        {
            DesignCriterion.MaxSd => "Largest sd",
            DesignCriterion.MeanSd => "Mean sd",
            DesignCriterion.MinMargin => "Smallest margin",
            DesignCriterion.MeanMargin => "Mean margin",
            _ => "Total cost",
        };

    public static string Title(DesignJobRequest request) =>
        request switch
        {
            _ when !string.IsNullOrWhiteSpace(request.Title) => request.Title.Trim(),
            { Design: { Criterion: { } criterion } design } => SearchTitle(design, criterion),
            { Design.Evaluate: { } scheme } => $"A scheme of {scheme.Count} locations",
            { Outlook: { } outlook } => $"An outlook of {Format.Count(outlook.Years, "year")}",

            _ => $"A campaign for {Format.Money(request.Campaign?.Budget)}",
        };

    public static string Label(ModelFit fit) => fit == ModelFit.TooFewReadings ? "Too few readings" : $"{fit}";

    public static string Label(UnmetCause cause) =>
        cause == UnmetCause.NoShutdownInTime ? "No shutdown in time" : $"{cause}";

    public static string Describe(DlmKernelTerm term) =>
        term switch
        {
            { Coordinate: null, Within: null } => "shared by all",
            { Coordinate: null, Within: "component" } => "each location's own",
            { Coordinate: null } => $"shared within {term.Within}",
            _ =>
                $"along {term.Coordinate}{(term.Period is { } period ? $", wrapping at {period:G4}" : "")}{(term.Within is null ? "" : $", within {term.Within}")}",
        };

    /// <summary>Each parameter of a dlm circuit, with whether it was learned from the readings.</summary>
    public static IEnumerable<(string Name, string Value, bool Learned)> Parameters(CircuitSummary circuit)
    {
        var dlm = circuit.Dlm!;
        var adjusted = circuit.LevelVariancePerYear?.Variance;
        (string, string, bool) Row(string name, string key, double? value, string unit) =>
            (name, $"{value:G3} {unit}", circuit.Learned.Contains(key));
        return
        [
            Row("Reading error, sd", "measurementSdMm", circuit.MeasurementSdMm, "mm"),
            Row("Starting wall, variance", "dlm.initialLevelVariance", dlm.InitialLevelVariance, "mm²"),
            Row("Starting rate, variance", "dlm.initialRateVariance", dlm.InitialRateVariance, "(mm/y)²"),
            adjusted is null
                ? Row("Drift of the wall, variance", "dlm.levelVariancePerYear", dlm.LevelVariancePerYear, "mm² a year")
                : (
                    "Drift of the wall, variance",
                    $"{dlm.LevelVariancePerYear:G3} ± {Math.Sqrt(adjusted.Value):G2} mm² a year",
                    true
                ),
            Row("Drift of the rate, variance", "dlm.rateVariancePerYear", dlm.RateVariancePerYear, "(mm/y)² a year"),
            .. dlm.Kernel.Select(KernelRow),
        ];

        (string, string, bool) KernelRow(DlmKernelTerm term, int index)
        {
            var decay = term.Decay is null ? "" : $", decay {term.Decay:G3}";
            var power = term.Power is null or 1 ? "" : $", power {term.Power:G3}";
            var learned = circuit.Learned.Any(key => key.StartsWith($"dlm.kernel[{index}]", StringComparison.Ordinal));
            return ($"Kernel, {Describe(term)}", $"weight {term.Weight:G3}{decay}{power}", learned);
        }
    }

    public static double? Value(DesignFigures figures, DesignCriterion criterion) =>
        criterion switch
        {
            DesignCriterion.MaxSd => figures.MaxSdMm,
            DesignCriterion.MeanSd => figures.MeanSdMm,
            DesignCriterion.MinMargin => figures.MinMargin,
            DesignCriterion.MeanMargin => figures.MeanMargin,
            _ => figures.TotalCost,
        };

    private static string SearchTitle(DesignRequest design, DesignCriterion criterion)
    {
        var limit = design switch
        {
            { Budget: null, By: null } => "",
            { Budget: null } => $", by {design.By}",
            { By: null } => $", up to {design.Budget} locations",
            _ => $", up to {design.Budget} by {design.By}",
        };
        var cost = design.CostBudget is { } money ? $", for {Format.Money(money)}" : "";
        var method = design.Method == DesignMethod.Exchange ? "" : $" ({Key(design.Method)})";
        return Label(criterion) + limit + cost + method;
    }
}
