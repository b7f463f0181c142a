using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Forecasting;

/// <summary>What the rules that no model overrides need, besides a component's figures.</summary>
/// <param name="ProbabilityLimit">The failure probability that the component's consequence tolerates.</param>
internal sealed record SafeguardBasis(double ProbabilityLimit)
{
    /// <summary>
    /// Neighbours may stand in for a wall that was never read for this many of its maximum intervals.
    /// </summary>
    public const int VouchedIntervals = 3;

    /// <summary>The reading of the latest survey that lies below the minimum.</summary>
    public LastReading? BelowMinimum { get; init; }

    /// <summary>
    /// The end of the code's remaining life. Without a minimum, the day on which the code's rate makes a hole.
    /// </summary>
    public DateOnly? LifeEnds { get; init; }

    /// <summary>
    /// The day on which a wall that was never read reaches its minimum, at the engineer's estimate of its rate.
    /// </summary>
    public DateOnly? EstimateEnds { get; init; }

    /// <summary>The last day on which neighbours may stand in for a wall that was never read.</summary>
    public DateOnly? VouchedUntil { get; init; }

    /// <summary>
    /// The half-life rule's date, if the code's rate starts from a thick reading that the model has set aside.</summary>
    public DateOnly? UnsettledDue { get; init; }

    /// <summary>The limits that concerns and single positions set.</summary>
    public IReadOnlyList<NextInspection> FieldLimits { get; init; } = [];

    /// <summary>The end of the code's life, of the location, of any of its positions, or of a new feature.</summary>
    public DateOnly? FirstLifeEnds =>
        FieldLimits
            .Where(limit => limit.Safeguard is Safeguards.PositionLife or Safeguards.NewFeature)
            .Select(limit => (DateOnly?)limit.Date)
            .Append(LifeEnds)
            .Min();

    public static SafeguardBasis Of(
        ComponentPosterior component,
        MeasuredWall measured,
        WallLimits limits,
        CircuitSettings settings
    )
    {
        var category = RiskMatrix.ConsequenceOf(component.Details, settings).Category;
        var basis = new SafeguardBasis(settings.Risk.ProbabilityLimits[category]);
        var minimumMm = limits.CodeMm ?? 0;
        var longest = CodeChecks.Maximum(component.Details, settings).Years;
        if (measured.Counted.Count == 0)
        {
            basis = basis with
            {
                EstimateEnds = EndAtEstimate(component, minimumMm),
                VouchedUntil = component is { Installed: { } installed, Belief.InferredOn: not null }
                    ? Years.After(installed, VouchedIntervals * longest)
                    : null,
            };
        }

        var lifeEnds = measured.LifeEnds(minimumMm);
        if (lifeEnds is { } end && measured.LatestSurvey is { Date: var seen } && measured.HasRateFromHeldReading())
        {
            basis = basis with
            {
                UnsettledDue = Years.After(seen, CodeRates.IntervalYears(Years.Between(seen, end), longest)),
            };
        }

        return basis with
        {
            BelowMinimum = measured.BelowMinimum(minimumMm),
            LifeEnds = lifeEnds,
            FieldLimits =
            [
                .. component.Field is { } field ? FieldSafeguards.Limits(field, minimumMm, longest) : [],
                .. ChangeSafeguards.Limits(component, settings),
            ],
        };
    }

    private static DateOnly? EndAtEstimate(ComponentPosterior component, double minimumMm) =>
        component
            is { Installed: { } installed, NominalMm: { } nominal, Details.RateEstimateMmPerYear: > 0 and { } rate }
            ? Years.After(installed, Math.Max(0, nominal - minimumMm) / rate)
            : null;
}
