using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.History.Evidence;

/// <summary>Writes a plan with all that it rests on. The same plan in the same state always gives the same bytes.</summary>
internal sealed class EvidenceWriter(
    NpgsqlDataSource database,
    PlanReader plans,
    ActionReader actions,
    SigningKey signingKey
)
{
    private const int FactsInPage = 20_000;

    private static readonly StreamKind[] Kinds =
    [
        StreamKind.Component,
        StreamKind.Settings,
        StreamKind.Factors,
        StreamKind.Equipment,
    ];

    /// <summary>Returns the file's fingerprint.</summary>
    public async Task<string> WriteAsync(Plan plan, Stream output, CancellationToken cancellation)
    {
        using var lines = new SealedLines(output);
        await lines.WriteAsync(
            [
                new EvidenceLine
                {
                    Format = EvidenceLine.FormatName,
                    Version = EvidenceLine.VersionFor(plan),
                    Plan = plan,
                },
            ],
            cancellation
        );
        await lines.WriteAsync(
            (await plans.ItemsAsync(plan.Id, cancellation)).Select(item => new EvidenceLine { Item = item }),
            cancellation
        );
        await lines.WriteAsync(
            (await plans.TasksAsync(plan.Id, cancellation)).Select(task => new EvidenceLine { Task = task }),
            cancellation
        );
        await lines.WriteAsync(
            (await plans.EquipmentAsync(plan.Id, cancellation)).Select(piece => new EvidenceLine { Equipment = piece }),
            cancellation
        );
        StreamKind[] kinds = plan.Tasks is null ? Kinds : [.. Kinds, .. PlanSourceReader.TaskKinds];
        for (var after = 0L; after < plan.Basis.Position; after += FactsInPage)
        {
            var upTo = Math.Min(after + FactsInPage, plan.Basis.Position);
            var facts = await EventTable.RangeAsync(Sql.On(database), kinds, after, upTo, cancellation);
            await lines.WriteAsync(facts.Select(ToLine), cancellation);
        }

        await lines.WriteAsync(
            (await actions.FactsAsync(plan.Basis.ActionsPosition ?? 0, cancellation)).Select(ToActionLine),
            cancellation
        );
        using var key = await signingKey.LoadAsync(cancellation);
        return await lines.SealAsync(key, cancellation);
    }

    private static EvidenceLine ToActionLine(StoredFact<Fact> stored) =>
        new()
        {
            Position = stored.Position,
            Stream = StreamId.Action(stored.Key).Name,
            Type = FactStore.NameOf(stored.Fact.GetType()),
            Data = JsonSerializer.SerializeToElement(stored.Fact, stored.Fact.GetType(), ProductJson.Stored),
        };

    private static EvidenceLine ToLine(RawFact fact) =>
        new()
        {
            Position = fact.Position,
            Stream = fact.Stream.Name,
            Type = fact.Type,
            Data = JsonElement.Parse(fact.Json),
        };
}
