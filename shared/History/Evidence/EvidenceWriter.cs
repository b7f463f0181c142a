using System.Text.Json;
using Npgsql;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History.Evidence;

/// <summary>Writes a plan with all that it rests on. The same plan in the same state always gives the same bytes.</summary>
internal sealed class EvidenceWriter(NpgsqlDataSource database, PlanReader plans)
{
    private const int FactsInPage = 20_000;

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
            var facts = await Sql.On(database)
                .ListAsync(
                    "select seq_id, stream_id, type, data from ingestion.mt_events where seq_id > $1 and seq_id <= $2 and split_part(stream_id, '/', 1) = any($3) order by seq_id",
                    [
                        after,
                        Math.Min(after + FactsInPage, plan.Basis.Position),
                        new[] { StreamKind.Component.Name, StreamKind.Settings.Name, StreamKind.Factors.Name },
                    ],
                    row => new EvidenceLine
                    {
                        Position = row.GetInt64(0),
                        Stream = row.GetString(1),
                        Type = row.GetString(2),
                        Data = JsonElement.Parse(row.GetFieldValue<byte[]>(3)),
                    },
                    cancellation
                );
            await lines.WriteAsync(facts, cancellation);
        }

        return await lines.SealAsync(cancellation);
    }
}
