using MathNet.Numerics.Statistics;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Simulation;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Validation;

namespace RbiPlatform.Assessment.Trials;

/// <summary>Forecasts simulated circuits with and without their process data, and scores both against the true walls.</summary>
internal static class UpsetTrials
{
    public const int UsualCircuits = 1_500;

    public static UpsetTrial Run(int seed, int circuits, PlantSettings settings)
    {
        Require.Within("--circuits", circuits, 1, 20_000);
        var seeds = new Random(seed);
        var outcomes = InParallel.Map([.. Enumerable.Range(1, circuits).Select(_ => seeds.Next())], own =>
            Try(new UpsetCircuit("C", own), settings)
        );
        var groups = outcomes
            .Where(outcome => outcome.Without is [_, ..])
            .GroupBy(outcome => outcome.Group)
            .OrderByDescending(group => group.Key, StringComparer.Ordinal)
            .Select(group => new UpsetGroup(
                group.Key,
                group.Count(),
                group.Sum(outcome => outcome.With.Count),
                Score([.. group.SelectMany(outcome => outcome.Without)]),
                Score([.. group.SelectMany(outcome => outcome.With)])
            ));
        return new UpsetTrial(seed, circuits, [.. groups]);
    }

    private static Outcome Try(UpsetCircuit circuit, PlantSettings settings)
    {
        List<Forecast> Forecasts(bool hasProcessData) =>
            [
                .. from wall in ModelVersion
                    .Newest.AssessOrReport(circuit.History(settings, hasProcessData), UpsetCircuit.AsOf)
                    .Components
                select new Forecast(wall.ThicknessMm!, circuit.TrueMm[wall.Id]),
            ];

        var group = circuit.LastUpset switch
        {
            null => "calm",
            var last when last > circuit.LastSurvey => "upset",
            _ => "surveyed",
        };
        return circuit.TrueMm.Count == 0
            ? new Outcome(group, [], [])
            : new Outcome(group, Forecasts(false), Forecasts(true));
    }

    private static BandScore Score(List<Forecast> forecasts) =>
        new(
            forecasts.Average(one => one.TrueMm >= one.Band.P05 && one.TrueMm <= one.Band.P95 ? 1.0 : 0),
            forecasts.Average(one => one.TrueMm < one.Band.P05 ? 1.0 : 0),
            forecasts.Average(one => one.Band.P95 - one.Band.P05),
            forecasts.Select(one => one.Band.Mean - one.TrueMm).RootMeanSquare()
        );

    private sealed record Forecast(Band Band, double TrueMm);

    private sealed record Outcome(string Group, List<Forecast> Without, List<Forecast> With);
}
