using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.History.Decisions;

/// <summary>Reads what a plan is made from besides its walls' figures. Drafting and replay both ask here.</summary>
internal sealed class PlanSourceReader(HistoryReader history, ActionReader actions)
{
    public static readonly StreamKind[] TaskKinds = [StreamKind.Jacket, StreamKind.HotSpots];

    public async Task<PlanSources> ReadAsync(
        ModelVersion model,
        PlanBasis basis,
        IReadOnlyCollection<ComponentAssessment> components,
        CancellationToken cancellation
    )
    {
        var reader = history.For(model);
        var factors = await reader.OpenFactorsAsync(basis.Position, cancellation);
        var sources = new PlanSources(
            components,
            factors,
            await reader.PlantAsync(factors.Select(factor => factor.Circuit), basis.Position, cancellation)
        );
        if (basis.ActionsPosition is not { } decided)
        {
            return sources;
        }

        var facts = (await actions.FactsAsync(decided, cancellation)).KnownTo<Fact>(model);
        foreach (var kind in TaskKinds)
        {
            facts.AddRange(
                await reader.StreamsAsync<Fact>(
                    kind,
                    await reader.KeysAsync(kind, cancellation),
                    basis.Position,
                    cancellation
                )
            );
        }

        return sources with
        {
            TaskFacts = facts.ToLookup(stored => stored.Key, stored => stored.Fact),
        };
    }
}
