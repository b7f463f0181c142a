using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Investigations;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Numerics;

namespace RbiPlatform.Assessment.Investigations;

/// <summary>Replays a circuit with and without one reading.</summary>
internal static class Investigator
{
    private const int MostNeighbours = 12;

    /// <param name="reading">Its id or its date. Null for the component's latest surprise, or else its latest reading.</param>
    public static Investigation Investigate(
        ModelVersion model,
        CircuitHistory circuit,
        string component,
        string? reading,
        DateOnly asOf
    )
    {
        var now = model.Update(circuit, asOf);
        var wall = now.Components.First(posterior => posterior.Details.Id == component);
        var scored = Find(wall.Readings, reading)
            ?? throw new RefusedException(
                $"'{component}' has no such reading up to {asOf.Iso()}. Give a reading's id or its date.",
                RefusalKind.NotFound
            );

        ComponentAssessment OnTheDay(CircuitHistory history) =>
            model.Assess(history, scored.Date).Components.First(figures => figures.Id == component);

        var without = circuit.Without(new HashSet<string> { scored.Id });
        var before = OnTheDay(without);
        var expectedMm = scored.ExpectedMm ?? before.ThicknessMm?.Mean ?? 0;
        var shortfall = Math.Max(0, expectedMm - scored.ThicknessMm);
        var neighbours = Neighbours(
            model,
            now,
            model.Schedule(model.Forecast(now)),
            model.Assess(without, asOf),
            shortfall
        );
        return new Investigation(scored, before, OnTheDay(circuit), shortfall)
        {
            Explanations = wall.Explanations,
            Neighbours = [.. neighbours.Where(neighbour => neighbour.Component != component).Take(MostNeighbours)],
        };
    }

    /// <summary>Says why a plan that lacked the reading did not have the component inspected before it.</summary>
    public static PlanReliance Explain(Plan plan, PlanItem? item, Investigation investigation)
    {
        if (item is null)
        {
            var left = plan switch
            {
                { Shutdown: not null } => "its campaign did not choose",
                { Part: { } part } when !part.Contains(investigation.After.Place, investigation.After.Circuit) =>
                    "lies in another part of the plant",
                _ => $"was not due by {plan.Until?.Iso() ?? "then"}",
            };
            return new PlanReliance(plan, null, $"It did not list the component, which {left}.");
        }

        var why = $"{Timing(plan, item.Due.Date, investigation.Reading.Date)} {item.Due.Reason}";
        if (item.Risk is { } risk)
        {
            why +=
                $" It put the chance of a wall below the minimum at {Format.Percent(item.FailureProbability)} by its horizon, "
                + $"against a limit of {Format.Percent(risk.ProbabilityLimit)}.";
        }

        return new PlanReliance(plan, item, why);
    }

    private static ScoredReading? Find(IReadOnlyList<ScoredReading> readings, string? idOrDate)
    {
        if (idOrDate is null)
        {
            return readings.LastOrDefault(reading => reading.Surprise is not null)
                ?? readings.LastOrDefault(reading => reading.Use != ReadingUse.Excluded);
        }

        return readings.FirstOrDefault(reading => reading.Id == idOrDate)
            ?? readings.LastOrDefault(reading => reading.Date.Iso() == idOrDate);
    }

    private static string Timing(Plan plan, DateOnly due, DateOnly taken)
    {
        if (taken < plan.Basis.AsOf)
        {
            return $"The reading had been taken, but not yet recorded. The plan set {due.Iso()}.";
        }

        if (due <= taken)
        {
            return $"It had the component due on {due.Iso()}, and the reading came {taken.DayNumber - due.DayNumber:N0} days after that.";
        }

        return $"It set {due.Iso()}, {Years.Between(taken, due):0.0} years after this reading.";
    }

    private static IEnumerable<Neighbour> Neighbours(
        ModelVersion model,
        CircuitPosterior now,
        CircuitAssessment with,
        CircuitAssessment without,
        double shortfallMm
    ) =>
        now
            .Components.Select(
                (posterior, i) =>
                    Compare(
                        posterior,
                        model.Limits(posterior.Details, posterior.NominalMm, now.Settings),
                        with.Components[i],
                        without.Components[i],
                        shortfallMm
                    )
            )
            .OfType<Neighbour>()
            .Where(neighbour => Math.Max(neighbour.With, neighbour.IfSameLoss) > 1.05 * neighbour.Without + 1e-6)
            .OrderByDescending(neighbour => neighbour.LooksWorse ? neighbour.With - neighbour.Without : 0)
            .ThenByDescending(neighbour => neighbour.IfSameLoss - neighbour.Without);

    /// <summary>Null for a wall that has no failure probability.</summary>
    private static Neighbour? Compare(
        ComponentPosterior posterior,
        WallLimits limits,
        ComponentAssessment with,
        ComponentAssessment without,
        double shortfallMm
    )
    {
        if (with.Horizon is not { FailureProbability: { } probability } horizon || posterior.Belief is null)
        {
            return null;
        }

        if (limits.Failure is not { } minimum)
        {
            return null;
        }

        // A wall that is short by some amount fails as often as one whose minimum is higher by that amount.
        var raisedMm = minimum.MedianMm + shortfallMm;
        var logSd = minimum.LogSd * minimum.MedianMm / Math.Max(raisedMm, 1e-9);
        var stressed = new DatedForecast(
            posterior.Belief.Forecast(),
            new MinimumWall(raisedMm, logSd, minimum.FloorMm + shortfallMm)
        );
        return new Neighbour(
            with.Id,
            with.NextInspection?.Date,
            without.Horizon?.FailureProbability ?? probability,
            probability,
            stressed.FailureProbability(horizon.Date) ?? probability
        );
    }
}
