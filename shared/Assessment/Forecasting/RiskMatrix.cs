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

    /// <summary>The register's cost, else its category, else the settings' failure cost, else the default category.</summary>
    public static Consequence ConsequenceOf(ComponentDetails details, CircuitSettings settings)
    {
        var bounds = settings.Risk.ConsequenceBounds;
        Consequence FromCost(double cost) => new(cost, bounds.Count(bound => cost > bound));
        Consequence FromCategory(string letter)
        {
            // The geometric middle of the category.
            var category = char.ToUpperInvariant(letter[0]) - 'A';
            var low = category > 0 ? bounds[category - 1] : bounds[0] / OpenCategorySpan;
            var high = category < bounds.Count ? bounds[category] : bounds[^1] * OpenCategorySpan;
            return new Consequence(Math.Sqrt(low * high), category);
        }

        return (details.FailureCost, details.ConsequenceCategory, settings.Costs.Failure) switch
        {
            ({ } cost, _, _) => FromCost(cost),
            (_, { } letter, _) => FromCategory(letter),
            (_, _, { } cost) => FromCost(cost),
            _ => FromCategory(settings.Risk.DefaultConsequence) with
            {
                Note = $"No consequence is given, so category {settings.Risk.DefaultConsequence} is assumed.",
            },
        };
    }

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
