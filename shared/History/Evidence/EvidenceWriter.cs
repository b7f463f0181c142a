using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.History.Decisions;

namespace RbiPlatform.History.Evidence;

/// <summary>Writes a plan with all that it rests on. The same plan in the same state always gives the same bytes.</summary>
internal sealed class EvidenceWriter(NpgsqlDataSource database, PlanReader plans)
{
    private const int FactsInPage = 20_000;

    private static readonly StreamKind[] Kinds = [StreamKind.Component, StreamKind.Settings, StreamKind.Factors];

    /// <summary>Returns the file's fingerprint.</summary>
    public async Task<string> WriteAsync(Plan plan, Stream output, CancellationToken cancellation)
    {
        using var lines = new SealedLines(output);
        await lines.WriteAsync(
            [
                new EvidenceLine
                {
                    Format = EvidenceLine.FormatName,
                    Version = EvidenceLine.CurrentVersion,
                    Plan = plan,
                },
            ],
            cancellation
        );
        await lines.WriteAsync(
            (await plans.ItemsAsync(plan.Id, cancellation)).Select(item => new EvidenceLine { Item = item }),
            cancellation
        );
        for (var after = 0L; after < plan.Basis.Position; after += FactsInPage)
        {
            var upTo = Math.Min(after + FactsInPage, plan.Basis.Position);
            var facts = await EventTable.RangeAsync(Sql.On(database), Kinds, after, upTo, cancellation);
            await lines.WriteAsync(facts.Select(ToLine), cancellation);
        }

        return await lines.SealAsync(cancellation);
    }

    private static EvidenceLine ToLine(RawFact fact) =>
        new()
        {
            Position = fact.Position,
            Stream = fact.Stream.Name,
            Type = fact.Type,
            Data = JsonElement.Parse(fact.Json),
        };
}
