using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.History;
using RbiPlatform.History.Results;
using RbiPlatform.Models.Dense;
using RbiPlatform.ServiceDefaults.Stages;

namespace RbiPlatform.DesignOptimization.Campaigns;

/// <summary>Keeps the plant's proposed campaign up with its readings.</summary>
internal sealed class ShutdownCampaignStage(StageServices services, PlantCampaignReader campaigns)
    : HistoryStage<ShutdownCampaignStage.Input, CampaignOutcome>(services, PublishedResults.ShutdownCampaign)
{
    /// <summary>Kept between runs, so that a reading costs one circuit's work. Only the holder of the stage's lock touches it.</summary>
    private Draft? draft;

    protected override async Task<Dictionary<string, long>> PositionsAsync(
        IReadOnlyList<string> keys,
        CancellationToken cancellation
    )
    {
        var position = await campaigns.PositionAsync(cancellation);
        return position == 0 ? [] : keys.ToDictionary(key => key, _ => position);
    }

    protected override async Task<Input> ReadAsync(string key, ResultVersion version, CancellationToken cancellation)
    {
        var terms = await campaigns.TermsAsync(version.Position, cancellation);
        var settings = await History.SettingsAsync(version.Position, cancellation);
        if (terms is null)
        {
            return new Input(null, settings, "", []);
        }

        // All that the calendar depends on.
        var dates =
            $"{version.AsOf} {terms.Horizon} {terms.Part} {settings.Plant.HorizonYears} {string.Join(' ', terms.Shutdowns)}";
        if (draft?.Dates != dates)
        {
            draft = null;
        }

        var changed = new List<ChangedCircuit>();
        foreach (var circuit in await History.CircuitKeysAsync(cancellation))
        {
            var position = Math.Min(circuit.Position, version.Position);
            if (draft?.Positions.GetValueOrDefault(circuit.Key) != position)
            {
                changed.Add(
                    new ChangedCircuit(
                        await History.CircuitAsync(circuit.Key, version.Position, cancellation),
                        position
                    )
                );
            }
        }

        return new Input(terms, settings, dates, changed);
    }

    protected override CampaignOutcome Compute(Input input, ModelVersion model, DateOnly asOf) =>
        Cores.Alone(() => CampaignOutcome.Of(input.Terms, terms => Plan(input, terms, model, asOf)));

    protected override CampaignOutcome Failed(Input input, ModelVersion model, DateOnly asOf, string cause) =>
        new(null, cause);

    private PlantCampaign Plan(Input input, PlantCampaignTerms terms, ModelVersion model, DateOnly asOf)
    {
        var calendar = CampaignCalendar.Of(terms, input.Settings, asOf);
        draft ??= new Draft(input.Dates, model.CampaignPlanner(calendar), []);
        foreach (var (circuit, position) in input.Changed)
        {
            draft.Planner.SetCircuit(circuit);
            draft.Positions[circuit.Id] = position;
        }

        return draft.Planner.Plan(terms.Budget, input.Settings);
    }

    internal sealed record Input(
        PlantCampaignTerms? Terms,
        PlantSettings Settings,
        string Dates,
        IReadOnlyList<ChangedCircuit> Changed
    );

    internal sealed record ChangedCircuit(CircuitHistory History, long Position);

    /// <param name="Positions">Of each circuit that the planner has. A change of settings moves them all.</param>
    private sealed record Draft(string Dates, ICampaignPlanner Planner, Dictionary<string, long> Positions);
}
