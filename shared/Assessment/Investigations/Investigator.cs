using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Investigations;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Investigations;

/// <summary>Replays a circuit with and without one reading.</summary>
internal static class Investigator
{
    private const int MostNeighbours = 12;

    /// <param name="reading">Its id or its date. Null for the component's latest surprise, or else its latest reading.</param>
    public static Investigation Investigate(CircuitHistory circuit, string component, string? reading, DateOnly asOf)
    {
        var now = Updater.Update(circuit, asOf);
        var readings = now.Components.First(posterior => posterior.Details.Id == component).Readings;
        var scored = (
            reading is null
                ? readings.LastOrDefault(r => r.Surprise is not null)
                    ?? readings.LastOrDefault(r => r.Use != ReadingUse.Excluded)
                : readings.FirstOrDefault(r => r.Id == reading) ?? readings.LastOrDefault(r => r.Date.Iso() == reading)
        )
            ?? throw new RefusedException(
                $"'{component}' has no such reading up to {asOf.Iso()}. Give a reading's id or its date.",
                RefusalKind.NotFound
            );

        var without = circuit.Without(new HashSet<string> { scored.Id });
        ComponentAssessment OnTheDay(CircuitHistory history) =>
            Pipeline.Assess(history, scored.Date).Components.First(figures => figures.Id == component);
        var before = OnTheDay(without);
        var shortfall = Math.Max(0, (scored.ExpectedMm ?? before.ThicknessMm?.Mean ?? 0) - scored.ThicknessMm);
        return new Investigation(scored, before, OnTheDay(circuit), shortfall)
        {
            Neighbours =
            [
                .. Neighbours(now, Pipeline.Assess(without, asOf), shortfall)
                    .Where(neighbour => neighbour.Component != component)
                    .Take(MostNeighbours),
            ],
        };
    }

    /// <summary>Says why a plan that lacked the reading did not have the component inspected before it.</summary>
    public static PlanReliance Explain(Plan plan, PlanItem? item, Investigation investigation)
    {
        if (item is null)
        {
            return new PlanReliance(
                plan,
                null,
                $"It did not list the component, which was not due by {plan.Until?.Iso() ?? "then"}."
            );
        }

        var taken = investigation.Reading.Date;
        var due = item.Due.Date;
        var timing =
            taken < plan.Basis.AsOf ? $"The reading had been taken, but not yet recorded. The plan set {due.Iso()}."
            : due <= taken
                ? $"It had the component due on {due.Iso()}, and the reading came {taken.DayNumber - due.DayNumber:N0} days after that."
            : $"It set {due.Iso()}, {Years.Between(taken, due):0.0} years after this reading.";
        var belief = item.Risk is { } risk
            ? $" It put the chance of a wall below the minimum at {Format.Percent(item.FailureProbability)} by its horizon, against a limit of {Format.Percent(risk.ProbabilityLimit)}."
            : "";
        return new PlanReliance(plan, item, $"{timing} {item.Due.Reason}{belief}");
    }

    private static IEnumerable<Neighbour> Neighbours(
        CircuitPosterior now,
        CircuitAssessment without,
        double shortfallMm
    )
    {
        Neighbour? Compare(ComponentPosterior posterior, ComponentAssessment with, ComponentAssessment before)
        {
            if (
                with.Horizon is not { FailureProbability: { } probability } horizon
                || posterior.Belief is null
                || WallLimits.For(posterior, now.Settings).Failure is not { } minimum
            )
            {
                return null;
            }

            var raised = minimum with
            {
                MedianMm = minimum.MedianMm + shortfallMm,
                FloorMm = minimum.FloorMm + shortfallMm,
            };
            var stressed = new DatedForecast(
                posterior.Belief.Forecast(),
                raised with
                {
                    LogSd = minimum.LogSd * minimum.MedianMm / Math.Max(raised.MedianMm, 1e-9),
                }
            );
            return new Neighbour(
                with.Id,
                with.NextInspection?.Date,
                before.Horizon?.FailureProbability ?? probability,
                probability,
                stressed.FailureProbability(horizon.Date) ?? probability
            );
        }

        return now
            .Components.Zip(Scheduler.Schedule(Forecaster.Forecast(now)).Components, without.Components)
            .Select(component => Compare(component.First, component.Second, component.Third))
            .OfType<Neighbour>()
            .Where(neighbour => Math.Max(neighbour.With, neighbour.IfSameLoss) > 1.05 * neighbour.Without + 1e-6)
            .OrderByDescending(neighbour => Math.Max(0, Math.Round(neighbour.With - neighbour.Without, 3)))
            .ThenByDescending(neighbour => neighbour.IfSameLoss - neighbour.Without);
    }
}
