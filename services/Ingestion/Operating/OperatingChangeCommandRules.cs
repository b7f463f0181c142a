using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Operating;

internal sealed class DraftOperatingChangeRule : HistoryRule<DraftOperatingChange, NamedPlant, Receipt>
{
    public override void Check(DraftOperatingChange command) =>
        _ = command.Draft?.Change ?? throw new RefusedException("The change is missing. Give one.");

    public override Task<NamedPlant> LoadAsync(IHistorySource source, DraftOperatingChange command) =>
        NamedPlant.LoadAsync(source);

    public override Decision<Receipt> Decide(NamedPlant plant, DraftOperatingChange command, Occasion now)
    {
        var change = OperatingChangeRules.Standardised(command.Draft.Change, plant.List, plant.Names, now.Today);
        var stored = plant.List.Changes.Of(change.Reference);
        if (stored is { State: not ChangeStates.Dropped } && stored.Change == change)
        {
            return Decision.Nothing;
        }

        var objection = stored switch
        {
            null => null,
            _ when command.Draft.Version is null => "exists already. Choose another reference, or edit that change.",
            _ when command.Draft.Version != stored.Version =>
                $"was changed by {stored.History[^1].Recorded.By} since you read it. Read it again.",
            { State: ChangeStates.Applied } =>
                "is applied. Draft a further change, or drop this one if it was a mistake.",
            _ => null,
        };
        return objection is null
            ? Decision.Record(StreamId.Equipment, new OperatingChangeDrafted(now.NewId, change, now.Stamp(command.By)))
            : throw new RefusedException($"{Problem.Quote(change.Reference)} {objection}", RefusalKind.Conflict);
    }
}

internal sealed class DecideOperatingChangeRule : HistoryRule<DecideOperatingChange, PlantEquipment, Receipt>
{
    public override void Check(DecideOperatingChange command)
    {
        if (command.Decision?.State is not (ChangeStates.Approved or ChangeStates.Applied or ChangeStates.Dropped))
        {
            throw new RefusedException("Give the state: approved, applied or dropped.");
        }

        Require.OptionalText("The reason", command.Decision.Reason);
        if (command.Decision.State == ChangeStates.Dropped)
        {
            Require.Text("The reason for dropping it", command.Decision.Reason);
        }
    }

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, DecideOperatingChange command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, DecideOperatingChange command, Occasion now)
    {
        var (state, version, reason) = command.Decision;
        var stored = plant.List.Changes.Of(command.Reference)
            ?? throw OperatingChangeRules.NoSuchChange(command.Reference);
        if (stored.State == state)
        {
            return Decision.Nothing;
        }

        var objection =
            version == stored.Version
                ? OperatingChangeRules.Objection(stored, state, command.By, plant.Settings.Plant.SeparateApprover)
                : $"{stored.History[^1].Recorded.By} has changed it since you read it. Read it again.";
        return objection is null
            ? Decision.Record(
                StreamId.Equipment,
                new OperatingChangeDecided(
                    now.NewId,
                    stored.Change.Reference,
                    state,
                    reason?.Trim() ?? "",
                    now.Stamp(command.By)
                )
            )
            : throw new RefusedException(
                $"{Problem.Quote(stored.Change.Reference)}: {objection}",
                RefusalKind.Conflict
            );
    }
}
