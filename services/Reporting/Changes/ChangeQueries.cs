using Microsoft.Extensions.Caching.Memory;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Changes;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Hierarchy;
using RbiPlatform.Assessment.Management;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Management;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.Reporting.Hierarchy;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Changes;

/// <summary>
/// What changed between two days. Like a plan, it is computed from history, so it can be had for any days. Each
/// circuit's part is kept for as long as its history stays the same.
/// </summary>
internal sealed class ChangeQueries(
    HistoryReader history,
    HistoricalQueries past,
    StructureQueries structure,
    OtherRecords records,
    TimeProvider clock
) : IDisposable
{
    /// <summary>Sized in walls.</summary>
    private readonly MemoryCache kept = new(new MemoryCacheOptions { SizeLimit = 1_000_000 });

    /// <param name="from">By default, a week before the other day.</param>
    /// <param name="to">By default, today.</param>
    public async Task<PlantChanges> BetweenAsync(DateOnly? from, DateOnly? to, PlantPart? part, Computation computation)
    {
        var last = to ?? clock.Today();
        Require.Past("The last day", last, 1900, clock.Today());
        var first = from ?? last.AddDays(-7);
        if (first >= last)
        {
            throw new RefusedException($"{first.Iso()} is not before {last.Iso()}. Give an earlier first day.");
        }

        var circuits = await OfCircuitsAsync<Compared>(
            part,
            $"changes {first} {last}",
            [first, last],
            days =>
                [
                    new Compared(
                        CircuitChanges.Between(days[0], days[1]),
                        days[0].OfEquipment,
                        days[1].OfEquipment,
                        days[0].IsBackdated
                    ),
                ],
            computation
        );
        var inPart = circuits
            .SelectMany(circuit => circuit.Changes)
            .Where(change => part?.Contains(change.After.Place, change.After.Circuit) != false);
        return new PlantChanges(first, last, CircuitChanges.Ranked(inPart))
        {
            Equipment = part?.Circuit is null
                ? await computation.StepAsync(() =>
                    OfEquipmentAsync(circuits, first, last, part, computation.Cancellation)
                )
                : [],
            Records = await records.BetweenAsync(first, last, part, computation.Cancellation),
        };
    }

    public async Task<PlantTrend> TrendAsync(DateOnly? to, PlantPart? part, Computation computation)
    {
        var last = to ?? clock.Today();
        Require.Past("The last day", last, 1901, clock.Today());

        static List<PlacedPoint> Count(CircuitOnDay[] days) =>
            [
                .. days.SelectMany(day =>
                    day.Walls.Values.GroupBy(wall => wall.Place)
                        .Select(walls => new PlacedPoint(
                            walls.Key,
                            day.History.Id,
                            day.Day,
                            PlantParts.Count(walls, day.Day)
                        ))
                ),
            ];

        var trendDays = CircuitChanges.TrendDays(last);
        var points = await OfCircuitsAsync(part, $"trend {last}", trendDays, Count, computation);
        var byDay = points
            .Where(point => part?.Contains(point.Place, point.Circuit) != false)
            .ToLookup(point => point.Day, point => point.Counts);
        return new PlantTrend([.. trendDays.Select(day => new TrendPoint(day, PlantParts.Sum([.. byDay[day]])))]);
    }

    /// <summary>The risk of a part's equipment as it was known on past days. A list that came later is judged by its dates.</summary>
    public async Task<List<RiskOnDay>> RiskOnAsync(DateOnly[] days, PlantPart? part, Computation computation)
    {
        static List<WallOnDay> Walls(CircuitOnDay[] known) =>
            [.. known.SelectMany(day => day.OfEquipment, (day, wall) => new WallOnDay(day.Day, wall))];

        var walls = (await OfCircuitsAsync(part, $"walls {days[0]}", days, Walls, computation)).ToLookup(
            one => one.Day,
            one => one.Wall
        );
        var risks = new List<RiskOnDay>();
        foreach (var day in days)
        {
            var plant = await past.EquipmentOnAsync(day, lateRecords: false, computation.Cancellation);
            plant =
                plant.List.Rows.Count > 0
                    ? plant
                    : await past.EquipmentOnAsync(day, lateRecords: true, computation.Cancellation);
            risks.Add(
                await computation.StepAsync(() =>
                    ManagerReports.On(day, history.Model.AssessEquipment(plant, walls[day], day), part)
                )
            );
        }

        return risks;
    }

    public void Dispose() => kept.Dispose();

    /// <summary>Walls of which nothing had been recorded by the first day count for nothing then.</summary>
    private async Task<IReadOnlyList<EquipmentChange>> OfEquipmentAsync(
        List<Compared> circuits,
        DateOnly first,
        DateOnly last,
        PlantPart? part,
        CancellationToken cancellation
    )
    {
        var before = await past.EquipmentOnAsync(first, lateRecords: false, cancellation);
        var after = await past.EquipmentOnAsync(last, lateRecords: false, cancellation);
        var changes = EquipmentChanges.Between(
            history.Model.AssessEquipment(
                before,
                circuits.Where(circuit => !circuit.IsBackdated).SelectMany(circuit => circuit.Before),
                first
            ),
            history.Model.AssessEquipment(after, circuits.SelectMany(circuit => circuit.After), last),
            id => EquipmentChanges.CauseOf(id, before, first, after, last)
        );
        return [.. changes.Where(change => part.Holds(change.Place))];
    }

    private async Task<List<T>> OfCircuitsAsync<T>(
        PlantPart? part,
        string question,
        DateOnly[] days,
        Func<CircuitOnDay[], List<T>> answer,
        Computation computation
    )
    {
        // A circuit that has lost all its walls is in no part now, but was in one.
        var elsewhere = (await structure.CircuitsAsync(null, computation.Cancellation))
            .Except(await structure.CircuitsAsync(part, computation.Cancellation))
            .ToHashSet();
        var circuits = (await history.CircuitKeysAsync(computation.Cancellation)).FindAll(circuit =>
            !elsewhere.Contains(circuit.Key)
        );
        var answers = await computation.MapAsync(circuits, async circuit =>
        {
            if (!kept.TryGetValue((question, circuit), out List<T>? known))
            {
                known = answer(await past.CircuitOnAsync(circuit, days, computation.Cancellation));
                kept.Set(
                    (question, circuit),
                    known,
                    new MemoryCacheEntryOptions
                    {
                        Size =
                            1 + known.Sum(one => one is Compared walls ? walls.After.Count + walls.Changes.Count : 1),
                        SlidingExpiration = TimeSpan.FromHours(12),
                    }
                );
            }

            return known!;
        });
        return [.. answers.SelectMany(list => list)];
    }

    private sealed record Compared(
        List<WallChange> Changes,
        IReadOnlyList<EquipmentWall> Before,
        IReadOnlyList<EquipmentWall> After,
        bool IsBackdated
    );

    private sealed record PlacedPoint(Place? Place, string Circuit, DateOnly Day, WallCounts Counts);

    private sealed record WallOnDay(DateOnly Day, EquipmentWall Wall);
}
