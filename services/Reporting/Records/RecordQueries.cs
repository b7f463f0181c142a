using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.Components;
using RbiPlatform.Reporting.OnDemand;
using RbiPlatform.Reporting.Replay;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.Reporting.Records;

/// <summary>Reads and replays results that each follow from one stream and a date, as those of jackets and hot-spot campaigns do.</summary>
internal abstract class RecordQueries<TFact, TResult>(
    NpgsqlDataSource database,
    HistoryReader history,
    ModelCatalog models,
    TimeProvider clock,
    StreamKind kind,
    ResultTable<TResult> results
) : ILiveReplay
    where TFact : Fact
    where TResult : class
{
    public async Task<List<TFact>> FactsAsync(string id, CancellationToken cancellation) =>
        await history.StreamAsync<TFact>(new StreamId(kind, id), HistoryReader.Now, cancellation) is [_, ..] facts
            ? facts
            : throw NotFound(id);

    public async Task<FactList> HistoryAsync(string id, CancellationToken cancellation) =>
        await history.StreamsAsync<TFact>(kind, [id], HistoryReader.Now, cancellation) is [_, ..] facts
            ? new FactList(
                facts.ConvertAll(stored => new RecordedFact(
                    stored.Position,
                    FactStore.NameOf(stored.Fact.GetType()),
                    stored.Fact
                ))
            )
            : throw NotFound(id);

    /// <param name="knownOn">Null for the live result. Otherwise it is computed from what had been recorded by the end of that day.</param>
    public async Task<Live<TResult>> ResultAsync(string id, DateOnly? knownOn, Computation computation)
    {
        var cancellation = computation.Cancellation;
        if (knownOn is not { } day)
        {
            return await LoadAsync(results, id, cancellation);
        }

        var known = (await FactsAsync(id, cancellation))
            .TakeWhile(fact => clock.DayOf(fact.Recorded.At) <= day)
            .ToList();
        return known.Count > 0 && day <= clock.Today()
            ? new Live<TResult>(await computation.StepAsync(() => Compute(known, models.Newest, day)), Behind: false)
            : throw new RefusedException(
                $"Nothing was known of '{id}' on {day.Iso()}. Choose a day from its first record to today.",
                RefusalKind.NotFound
            );
    }

    public async Task<IReadOnlyList<ReplayedPlan>> ReplayAsync(Computation computation)
    {
        var cancellation = computation.Cancellation;
        List<ReplayedPlan> replayed = [];
        foreach (var id in await history.KeysAsync(kind, cancellation))
        {
            if (await results.LoadAsync(Sql.On(database), id, cancellation) is var (version, stored))
            {
                var facts = await history.StreamAsync<TFact>(new StreamId(kind, id), version.Position, cancellation);
                var again = await computation.StepAsync(() => Compute(facts, models.Get(version.Model), version.AsOf));
                replayed.Add(new Comparison().Add(id, stored, again).Result(new StreamId(kind, id).Name, Title(id)));
            }
        }

        return replayed;
    }

    protected abstract TResult Compute(List<TFact> facts, ModelVersion model, DateOnly asOf);

    protected abstract RefusedException NotFound(string id);

    protected abstract string Title(string id);

    protected async Task<Live<IReadOnlyList<T>>> LoadAllAsync<T>(ResultTable<T> table, CancellationToken cancellation)
        where T : class
    {
        List<Live<T>> all = [];
        foreach (var id in await history.KeysAsync(kind, cancellation))
        {
            all.Add(await LoadAsync(table, id, cancellation));
        }

        return Live.Together(all);
    }

    private async Task<Live<T>> LoadAsync<T>(ResultTable<T> table, string id, CancellationToken cancellation)
        where T : class
    {
        var position = await history.PositionAsync(kind, id, cancellation) is > 0 and var last
            ? last
            : throw NotFound(id);
        var stored = await table.LoadAsync(Sql.On(database), id, cancellation);
        return new Live<T>(
            stored?.Value,
            !(stored?.Version).Covers(new ResultVersion(position, clock.Today(), models.Newest.Number))
        );
    }
}
