using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.Models.Dense;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Campaigns;

/// <summary>Keeps the plant's proposed campaign up with its readings.</summary>
internal sealed class ShutdownCampaignStage(
    NpgsqlDataSource database,
    ILogger<ShutdownCampaignStage> logger,
    HistoryReader history,
    PlantCampaignReader campaigns,
    TimeProvider clock
) : Stage<ShutdownCampaignStage.Input, CampaignOutcome>(database, logger, PlantCampaignReader.Results)
{
    /// <summary>Each circuit's part, so that a reading costs one circuit's work. Only the holder of the stage's lock touches it.</summary>
    private readonly Dictionary<string, (Basis Basis, IReadOnlyList<CampaignGroup> Groups)> parts = new(
        StringComparer.Ordinal
    );

    protected override async Task<ResultVersion?> NewestInputAsync(string key, CancellationToken cancellation) =>
        await campaigns.PositionAsync(cancellation) is > 0 and var position
            ? new ResultVersion(position, clock.Today(), Pipeline.ModelVersion)
            : null;

    protected override async Task<Versioned<Input>> LoadAsync(
        string key,
        ResultVersion wanted,
        CancellationToken cancellation
    )
    {
        var terms = await campaigns.TermsAsync(wanted.Position, cancellation);
        var circuits = new List<Circuit>();
        var dates = $"{wanted.AsOf} {terms?.Horizon} {string.Join(' ', terms?.Shutdowns ?? [])}";
        foreach (
            var subject in terms is null
                ? []
                : (await history.RecomputeKeysAsync(0, HistoryReader.Now, cancellation)).Where(subject =>
                    subject.Kind == StreamKind.Circuit
                )
        )
        {
            var basis = new Basis(Math.Min(subject.Position, wanted.Position), dates);
            var known = parts.TryGetValue(subject.Key, out var part) && part.Basis == basis;
            circuits.Add(
                new Circuit(
                    subject.Key,
                    basis,
                    known ? null : await history.CircuitAsync(subject.Key, wanted.Position, cancellation)
                )
            );
        }

        return new Versioned<Input>(
            wanted,
            new Input(terms, await history.SettingsAsync(wanted.Position, cancellation), circuits)
        );
    }

    protected override CampaignOutcome Compute(Input input, ResultVersion version) =>
        Cores.Alone(() => CampaignOutcome.Of(input.Terms, terms =>
            {
                var calendar = CampaignCalendar.Of(terms, input.Settings, version.AsOf);
                foreach (var (id, basis, changed) in input.Circuits.Where(circuit => circuit.Changed is not null))
                {
                    parts[id] = (basis, changed!.Components.Count == 0 ? [] : CampaignGroup.Of(changed, calendar));
                }

                var groups = input
                    .Circuits.OrderBy(circuit => circuit.Id, StringComparer.Ordinal)
                    .SelectMany(circuit => parts[circuit.Id].Groups);
                return CampaignPlanner.Plan([.. groups], calendar, terms.Budget, input.Settings);
            }));

    protected override CampaignOutcome Failed(Input input, ResultVersion version, string cause) => new(null, cause);

    internal sealed record Input(PlantCampaignTerms? Terms, PlantSettings Settings, IReadOnlyList<Circuit> Circuits);

    /// <param name="Changed">Null if its part is known already.</param>
    internal sealed record Circuit(string Id, Basis Basis, CircuitHistory? Changed);

    /// <summary>All that a circuit's part depends on. A change of settings moves the position of every circuit.</summary>
    internal sealed record Basis(long Position, string Dates);
}
