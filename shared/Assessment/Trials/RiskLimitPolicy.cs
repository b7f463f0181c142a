using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Trials;

/// <summary>
/// Our plans: the pipeline's own posterior, and the earlier of its risk date and the maximum
/// interval. The figures that set no date are not computed. A test holds these dates to those of <see cref="Pipeline"/>.
/// </summary>
/// <param name="Dial">The limit on the probability that a wall is below its minimum.</param>
internal sealed record RiskLimitPolicy(double Dial) : InspectionPolicy("risk-limit", Dial)
{
    private static readonly CircuitSettings Settings = PlantSettings.Default.Plant;

    public override Appointment[] Plan(IReadOnlyList<Logbook> circuit, int year, CircuitSettings model)
    {
        CircuitPosterior Update() =>
            Updater.Update(
                new CircuitHistory("trial", model, [.. circuit.Select(log => log.History)]),
                TrueCircuit.Date(year)
            );
        var posterior = Update();
        return [.. (Review(circuit, posterior) ? Update() : posterior).Components.Select(Due)];
    }

    /// <summary>The engineer's part: a thick surprise is confirmed once the next reading is held too.</summary>
    private static bool Review(IReadOnlyList<Logbook> circuit, CircuitPosterior posterior)
    {
        var confirmed = false;
        foreach (var (log, component) in circuit.Zip(posterior.Components))
        {
            if (component.Readings is [.., { Use: ReadingUse.Held } first, { Use: ReadingUse.Held }])
            {
                log.Confirm(first.Id);
                confirmed = true;
            }
        }

        return confirmed;
    }

    private Appointment Due(ComponentPosterior component)
    {
        var wall = new DatedForecast(component.Belief!.Forecast(), WallLimits.For(component, Settings).Failure);
        var seen = component.Readings.LastOrDefault(reading => reading.Use == ReadingUse.Used)?.Date
            ?? component.Installed!.Value;
        var latest = Years.After(seen, CodeChecks.Maximum(component.Details, Settings).Years);
        return new Appointment(
            TrueCircuit.YearBy(wall.DateOfProbability(Dial) is { } reached && reached < latest ? reached : latest),
            wall
        );
    }
}
