using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;

namespace RbiPlatform.Assessment.Trials;

/// <summary>
/// Our plans: the pipeline's own posterior, and the earliest of its risk date, the maximum interval and the
/// safeguards. The figures that set no date are not computed. A test holds these dates to those of <see
/// cref="Pipeline"/>.
/// </summary>
/// <param name="Dial">The limit on the probability that a wall is below its minimum.</param>
internal sealed record RiskLimitPolicy(double Dial) : InspectionPolicy("risk-limit", Dial)
{
    private static readonly CircuitSettings Settings = PlantSettings.Default.Plant;

    public override Appointment[] Plan(IReadOnlyList<Logbook> circuit, int year, CircuitSettings model)
    {
        var history = new CircuitHistory("trial", model, [.. circuit.Select(log => log.History)]);
        return [.. Updater.Update(history, TrueCircuit.Date(year)).Components.Select(Due)];
    }

    private Appointment Due(ComponentPosterior component)
    {
        var limits = WallLimits.For(component, Settings);
        var measured = MeasuredWall.Of(component);
        var safeguards = SafeguardBasis.Of(component, measured, limits, Settings);
        var wall = new DatedForecast(component.Belief!.Forecast(), limits.Failure);
        var seen = measured.LatestSurvey?.Date ?? component.Installed!.Value;
        var maximumYears = CodeChecks.Maximum(component.Details, Settings).Years;

        DateOnly?[] dates =
        [
            wall.DateOfProbability(Dial),
            Years.After(seen, maximumYears),
            safeguards.BelowMinimum?.Date,
            safeguards.LifeEnds,
            safeguards.EstimateEnds,
            safeguards.UnsettledDue,
        ];
        return new Appointment(TrueCircuit.YearBy(dates.Min()!.Value), wall);
    }
}
