using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Forecasting;

/// <param name="Category">0 for A to 4 for E.</param>
internal readonly record struct Consequence(double Cost, int Category, string? Note = null);

/// <summary>Places a probability and a consequence in the 5×5 matrix.</summary>
internal static class RiskMatrix
{
    // A diagonal is the row, from 1, plus the category, from 0. With the default bounds, each is one decade of risk.
    private const int FirstHighDiagonal = 7;
    private const int MediumHighDiagonal = 6;
    private const int FirstMediumDiagonal = 4;

    /// <summary>The open categories at each end are taken to span a decade.</summary>
    private const double OpenCategorySpan = 10;

    /// <summary>The register's cost and category, else the settings' failure cost, else the default category.</summary>
    public static Consequence ConsequenceOf(ComponentDetails details, CircuitSettings settings) =>
        (details, settings.Costs.Failure) switch
        {
            ({ FailureCost: not null } or { ConsequenceCategory: not null }, _) => Typed(
                details.FailureCost,
                details.ConsequenceCategory,
                settings.Risk
            ),
            (_, { } cost) => Typed(cost, null, settings.Risk),
            _ => Typed(null, settings.Risk.DefaultConsequence, settings.Risk) with
            {
                Note = $"No consequence is given, so category {settings.Risk.DefaultConsequence} is assumed.",
            },
        };

    /// <summary>From a cost, a category or both. Where they disagree, the worse category counts.</summary>
    public static Consequence Typed(double? cost, string? letter, RiskSettings settings)
    {
        var bounds = settings.ConsequenceBounds;
        var category = letter is null ? 0 : char.ToUpperInvariant(letter[0]) - 'A';
        if (cost is { } given)
        {
            return new Consequence(
                given,
                Math.Max(CategoryOf(given, bounds), settings.CostSetsCategory ? 0 : category)
            );
        }

        // The geometric middle of the category.
        var low = category > 0 ? bounds[category - 1] : bounds[0] / OpenCategorySpan;
        var high = category < bounds.Count ? bounds[category] : bounds[^1] * OpenCategorySpan;
        return new Consequence(Math.Sqrt(low * high), category);
    }

    /// <summary>From 0.</summary>
    public static int CategoryOf(double value, IReadOnlyList<double> bounds) => bounds.Count(bound => value > bound);

    public static Risk Place(double probability, Consequence consequence, RiskSettings settings)
    {
        var row = 1 + settings.ProbabilityBounds.Count(bound => probability > bound);
        return new Risk(
            probability * consequence.Cost,
            consequence.Cost,
            row,
            Letter(consequence.Category),
            Level(row, consequence.Category),
            settings.ProbabilityLimits[consequence.Category]
        );
    }

    /// <summary>Such as "4C". Empty for an unknown risk.</summary>
    public static string Cell(Risk? risk) => $"{risk?.ProbabilityCategory}{risk?.ConsequenceCategory}";

    public static string Letter(int category) => "ABCDE"[category..(category + 1)];

    public static RiskLevel Level(int probabilityCategory, int consequenceCategory) =>
        (probabilityCategory + consequenceCategory) switch
        {
            >= FirstHighDiagonal => RiskLevel.High,
            MediumHighDiagonal => RiskLevel.MediumHigh,
            >= FirstMediumDiagonal => RiskLevel.Medium,
            _ => RiskLevel.Low,
        };
}
