using Npgsql;
using RbiPlatform.History;

namespace RbiPlatform.Ingestion.Importing;

/// <summary>Tells every process how far an import is. One that ends within half a second is never shown.</summary>
internal sealed class RunningImport : IProgress<int>, IAsyncDisposable
{
    private static readonly string Notify =
        $"select pg_notify('{ChangeTopic.Channel}', '{ChangeTopic.ImportProgress.Name}')";

    private readonly PeriodicTimer timer = new(TimeSpan.FromMilliseconds(500));
    private readonly Task reporting;
    private int done;
    private int total;

    public RunningImport(NpgsqlDataSource database, Guid id, string files) =>
        reporting = ReportAsync(Sql.On(database), id, files);

    public string Stage { get; set; } = "waiting";

    public void Storing(int facts)
    {
        Stage = "storing";
        total = facts;
    }

    public void Report(int value)
    {
        done = value;
        Stage = value < total ? "storing" : "indexing";
    }

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await reporting;
    }

    private async Task ReportAsync(Sql sql, Guid id, string files)
    {
        try
        {
            var shown = false;
            for (; await timer.WaitForNextTickAsync(); shown = true)
            {
                await sql.ExecuteAsync(
                    $"""
                    with saved as (insert into ingestion.running_imports values ($1, $2, $3, $4, $5, now())
                                   on conflict (id) do update set stage = $3, done = $4, total = $5, heard = now())
                    {Notify}
                    """,
                    [id, files, Stage, done, total],
                    CancellationToken.None
                );
            }

            if (shown)
            {
                await sql.ExecuteAsync(
                    $"with gone as (delete from ingestion.running_imports where id = $1 or heard < now() - interval '1 hour') {Notify}",
                    [id],
                    CancellationToken.None
                );
            }
        }
        catch (NpgsqlException)
        {
            // The import meets the same outage and reports it. Its own outcome must not be replaced by this one.
        }
    }
}
