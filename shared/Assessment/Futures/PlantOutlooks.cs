using MathNet.Numerics.Distributions;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Futures;

/// <summary>Draws futures of a whole plant. Each wall keeps its own forecast, and the draws tie the walls together.</summary>
internal static class PlantOutlooks
{
    public const int MostYears = 30;

    private const int Blocks = 20;
    private const int DrawsInBlock = 50;

    /// <summary>Of the doubt about a wall's life, the share that its circuit has in common: its process and its surveys.</summary>
    private const double CircuitShare = 0.3;

    /// <summary>Likewise for the whole plant: its feed, and the errors of the model itself.</summary>
    private const double PlantShare = 0.02;

    /// <summary>Of the time that an outlook takes, about this share goes into the forecasts.</summary>
    private const double ForecastShare = 0.7;

    /// <exception cref="RefusedException">It is out of range.</exception>
    public static void Check(OutlookRequest request)
    {
        Require.Within("The number of years", request.Years, 1, MostYears);
        Require.Within("The discount rate, as a share,", request.DiscountRate, 0, 0.5);
    }

    public static PlantOutlook Of(
        ModelVersion model,
        PlantHistory plant,
        DateOnly asOf,
        OutlookRequest request,
        Action<double>? progress = null,
        CancellationToken cancel = default
    )
    {
        Check(request);
        var histories = plant.Circuits().ToList();
        var done = 0;
        var circuits = InParallel.Map(histories, circuit =>
        {
            cancel.ThrowIfCancellationRequested();
            var walls = WallsOf(model, circuit, asOf, request.Years);
            progress?.Invoke(ForecastShare * Interlocked.Increment(ref done) / histories.Count);
            return walls;
        });
        var all = circuits.SelectMany(walls => walls).ToList();
        var units = all.Select(wall => wall.Unit)
            .Distinct()
            .ToDictionary(
                unit => unit,
                _ => OutlookPolicy.All.Select(_ => new Tally(request, Blocks * DrawsInBlock)).ToArray()
            );
        var seeds = new Random(request.Seed);
        done = 0;
        InParallel.Map(
            [.. Enumerable.Range(0, Blocks).Select(block => (First: block * DrawsInBlock, Seed: seeds.Next()))],
            block =>
            {
                cancel.ThrowIfCancellationRequested();
                Draw(circuits, units, block.First, new Random(block.Seed));
                progress?.Invoke(double.Lerp(ForecastShare, 1, (double)Interlocked.Increment(ref done) / Blocks));
                return block;
            }
        );

        PartOutlook Part(string? site, string? unit)
        {
            bool Holds((string Site, string Name) one) =>
                (site ?? one.Site) == one.Site && (unit ?? one.Name) == one.Name;
            var walls = all.FindAll(wall => Holds(wall.Unit));
            var tallies = units.Where(one => Holds(one.Key)).Select(one => one.Value).ToList();
            var policies = OutlookPolicy.All.Select(
                (policy, index) =>
                    new PolicyOutlook(
                        policy.Id,
                        Tally.Summarise(
                            tallies.ConvertAll(ofUnit => ofUnit[index]),
                            asOf,
                            request.Years,
                            Blocks * DrawsInBlock
                        )
                    )
            );
            return new PartOutlook(site, unit, walls.Count, walls.Count(wall => wall.Future is null), [.. policies]);
        }

        var parts = units
            .Keys.OrderBy(unit => unit.Site, StringComparer.Ordinal)
            .ThenBy(unit => unit.Name, StringComparer.Ordinal)
            .GroupBy(unit => unit.Site, unit => (string?)unit.Name)
            .SelectMany(site => site.Prepend(null), (site, unit) => (Site: (string?)site.Key, Unit: unit))
            .Prepend((null, null));
        var outlooks = InParallel.Map([.. parts], part => Part(part.Site, part.Unit));
        return new PlantOutlook(asOf, request, outlooks[0].Policies[0].Years, outlooks, [.. Notes(all)]);
    }

    private static List<PlacedWall> WallsOf(ModelVersion model, CircuitHistory circuit, DateOnly asOf, int years)
    {
        var posterior = model.UpdateOrReport(circuit, asOf);
        return
        [
            .. from wall in posterior.Components.Zip(model.Schedule(model.Forecast(posterior)).Components)
            let figures = wall.Second
            where figures.NextInspection is not null
            select new PlacedWall(
                (figures.Place?.Site ?? PlantPart.None, figures.Place?.ProcessUnit ?? PlantPart.None),
                WallFuture.Of(wall.First, figures, posterior.Settings, years)
            ),
        ];
    }

    /// <summary>Every policy meets the same lives, so that their difference is not noise.</summary>
    private static void Draw(
        List<PlacedWall>[] circuits,
        Dictionary<(string, string), Tally[]> units,
        int first,
        Random random
    )
    {
        double Part(double share) => Math.Sqrt(share) * Normal.Sample(random, 0, 1);
        for (var draw = first; draw < first + DrawsInBlock; draw++)
        {
            var ofPlant = Part(PlantShare);
            foreach (var walls in circuits)
            {
                var shared = ofPlant + Part(CircuitShare);
                foreach (var (unit, wall) in walls.Where(wall => wall.Future is not null))
                {
                    var (life, tallies) = (wall!.LifeAt(shared + Part(1 - CircuitShare - PlantShare)), units[unit]);
                    for (var policy = 0; policy < tallies.Length; policy++)
                    {
                        OutlookPolicy.All[policy].Play(wall, life, tallies[policy], draw, random);
                    }
                }
            }
        }
    }

    private static IEnumerable<string> Notes(List<PlacedWall> walls)
    {
        yield return "It covers the thinning of walls. Other threats, tank bottoms, relief valves and bundles are not in it.";
        if (walls.Count(wall => wall.Future is null) is > 0 and var unknown)
        {
            yield return $"It leaves out {Format.Count(unknown, "wall")} without a forecast or a minimum, so the true figures may be higher.";
        }

        if (walls.Count(wall => wall.Future?.LacksBurst == true) is > 0 and var byMinimum)
        {
            yield return $"For {Format.Count(byMinimum, "wall")} without design data, reaching the minimum counts as a leak, which leans high.";
        }

        if (walls.Count(wall => wall.Future?.LacksCosts == true) is > 0 and var uncosted)
        {
            yield return $"For {Format.Count(uncosted, "wall")}, a cost is missing. A reading is taken to cost {WallFuture.UsualReadingCost:N0}, and a renewal {WallFuture.UsualRenewalCost:N0}. Give them in the register or the settings.";
        }
    }

    /// <param name="Future">Null if it is left out.</param>
    private sealed record PlacedWall((string Site, string Name) Unit, WallFuture? Future);
}
