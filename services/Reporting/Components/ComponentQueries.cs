using Microsoft.Extensions.Caching.Memory;
using Npgsql;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Reporting.LivePlan;

namespace RbiPlatform.Reporting.Components;

internal sealed class ComponentQueries(
    NpgsqlDataSource database,
    LivePlanQueries plan,
    HistoryReader history,
    ModelCatalog models
) : IDisposable
{
    /// <summary>Sized in components. An engineer reads one component after another of the same circuit.</summary>
    private readonly MemoryCache posteriors = new(new MemoryCacheOptions { SizeLimit = 50_000 });

    /// <exception cref="RefusedException">It is unknown, or has not been assessed yet.</exception>
    public async Task<ComponentAssessment> FiguresAsync(string id, CancellationToken cancellation) =>
        await plan.ComponentAsync(id, cancellation)
        ?? throw (
            await history.ComponentAsync(id, HistoryReader.Now, cancellation) is null
                ? PlantHistory.NoSuchComponent(id)
                : new RefusedException(
                    $"'{id}' is recorded, and is being assessed. Its figures will follow shortly.",
                    RefusalKind.NotFound
                )
        );

    public async Task<ComponentOutlook> OutlookAsync(ComponentAssessment figures, CancellationToken cancellation)
    {
        var circuit = await VersionedPosteriorAsync(figures.Circuit, cancellation);
        var posterior = circuit?.Value.Components.FirstOrDefault(component => component.Details.Id == figures.Id);
        if (circuit is null || posterior is null)
        {
            return new ComponentOutlook(figures.Id, [], []);
        }

        return models.Get(circuit.Version.Model).Outlook(posterior, circuit.Value.Settings, figures);
    }

    /// <summary>A wall's forecast against its minimum. Null if it cannot be forecast.</summary>
    public async Task<DatedForecast?> ForecastAsync(ComponentAssessment figures, CancellationToken cancellation)
    {
        var circuit = await PosteriorAsync(figures.Circuit, cancellation);
        var posterior = circuit?.Components.FirstOrDefault(component => component.Details.Id == figures.Id);
        if (posterior?.Belief is not { } belief || figures.ThicknessMm is null)
        {
            return null;
        }

        return new DatedForecast(belief.Forecast(), WallLimits.For(posterior, circuit!.Settings).Failure);
    }

    /// <summary>The same object for as long as the posterior has not changed.</summary>
    public async Task<CircuitPosterior?> PosteriorAsync(string circuit, CancellationToken cancellation) =>
        (await VersionedPosteriorAsync(circuit, cancellation))?.Value;

    public void Dispose() => posteriors.Dispose();

    private async Task<Versioned<CircuitPosterior>?> VersionedPosteriorAsync(
        string circuit,
        CancellationToken cancellation
    )
    {
        var header = await PublishedResults.Posteriors.HeaderAsync(Sql.On(database), circuit, cancellation);
        if (
            !posteriors.TryGetValue(circuit, out Versioned<CircuitPosterior>? stored)
            || stored?.Version != header?.Version
        )
        {
            stored = await PublishedResults.Posteriors.LoadAsync(Sql.On(database), circuit, cancellation);
            posteriors.Set(
                circuit,
                stored,
                new MemoryCacheEntryOptions
                {
                    Size = stored?.Value.Components.Count ?? 1,
                    SlidingExpiration = TimeSpan.FromMinutes(5),
                }
            );
        }

        return stored;
    }
}
