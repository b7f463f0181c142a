using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Inspections;

/// <param name="Missing">The ids of the attachments that have not been uploaded.</param>
internal sealed record InspectionState(PlantEquipment Plant, List<string> Missing)
{
    public static async Task<InspectionState> LoadAsync(
        IHistorySource source,
        IEnumerable<EquipmentInspection> inspections
    )
    {
        var missing = new List<string>();
        foreach (
            var id in inspections
                .SelectMany(inspection => inspection.Attachments ?? [])
                .Select(attachment => attachment?.Id)
                .OfType<string>()
                .Distinct()
        )
        {
            if (TextRules.CheckName(id, "attachment") is not null || !await source.HasImageAsync(id))
            {
                missing.Add(id);
            }
        }

        return new InspectionState(await source.EquipmentAsync(), missing);
    }

    /// <exception cref="RefusedException">It is unknown.</exception>
    public static InspectionEntry Stored(EquipmentList list, string? equipment, string? inspection) =>
        list.HistoryOf(equipment ?? "")?.InspectionOf(inspection ?? "")
        ?? throw new RefusedException(
            $"{Problem.Quote(equipment ?? "")} has no inspection {Problem.Quote(inspection ?? "")}. Its page lists them.",
            RefusalKind.NotFound
        );

    public void CheckAttachments()
    {
        if (Missing.Count > 0)
        {
            throw new RefusedException(
                $"There is no attachment {Problem.List(Missing)}. Upload it first, and give the id that the upload answers with."
            );
        }
    }
}

internal sealed class RecordInspectionsRule : HistoryRule<RecordInspections, InspectionState, InspectionReceipt>
{
    private const int Most = 1_000;

    public override void Check(RecordInspections command)
    {
        if (command.Inspections is not { Count: > 0 and <= Most } || command.Inspections.Contains(null))
        {
            throw new RefusedException($"Give from 1 to {Most:N0} inspections. Import more as a file.");
        }
    }

    public override Task<InspectionState> LoadAsync(IHistorySource source, RecordInspections command) =>
        InspectionState.LoadAsync(source, command.Inspections);

    public override Decision<InspectionReceipt> Decide(InspectionState state, RecordInspections command, Occasion now)
    {
        var intake = new InspectionIntake(state.Plant.List, command.IsEngineer, now.Today);
        var ids = new List<string>();
        foreach (var inspection in command.Inspections)
        {
            try
            {
                ids.Add(intake.Add(inspection).Id!);
            }
            catch (RefusedException refusal)
            {
                var which = command.Inspections.Count > 1 ? $"Inspection {ids.Count + 1}: " : "";
                throw new RefusedException($"{which}{refusal.Message} Nothing was recorded.", refusal.Kind);
            }
        }

        state.CheckAttachments();
        var facts = InspectionIntake.Facts(intake.New, now.NewId, "", now.Stamp(command.By));
        List<string> warnings = [.. intake.Warnings(state.Plant.Settings).Select(warning => warning.Text)];
        return new Decision<InspectionReceipt>(
            [.. facts.Select(fact => new NewFact(StreamId.Equipment, fact))],
            end => new InspectionReceipt(intake.New.Count, ids, warnings, end)
        );
    }
}

internal sealed class CorrectInspectionRule : HistoryRule<CorrectInspection, InspectionState, Receipt>
{
    public override void Check(CorrectInspection command)
    {
        Require.Text("The inspection's id", command.Correction?.Inspection?.Id);
        Require.Text("The reason for the correction", command.Correction!.Reason);
    }

    public override Task<InspectionState> LoadAsync(IHistorySource source, CorrectInspection command) =>
        InspectionState.LoadAsync(source, [command.Correction.Inspection]);

    public override Decision<Receipt> Decide(InspectionState state, CorrectInspection command, Occasion now)
    {
        var (given, reason) = command.Correction;
        var stored = InspectionState.Stored(state.Plant.List, given.Equipment, given.Id);
        var inspection = InspectionRules.Standardised(given, state.Plant.List, now.Today);
        state.CheckAttachments();
        if (
            InspectionRules.Repeats(inspection, stored.Inspection)
            && InspectionRules.Repeats(stored.Inspection, inspection)
        )
        {
            return Decision.Nothing;
        }

        if (stored.Exclusion is not null)
        {
            throw new RefusedException(
                "It is excluded, so a correction would have no effect. Withdraw the exclusion first.",
                RefusalKind.Conflict
            );
        }

        return command.Correction.Of is { } read && read != stored.Entry.Fact.Record
            ? throw new RefusedException(
                $"{stored.Entry.Fact.Recorded.By} has changed it since you opened it. Open it again.",
                RefusalKind.Conflict
            )
            : Decision.Record(
                StreamId.Equipment,
                new InspectionCorrected(now.NewId, inspection, reason.Trim(), now.Stamp(command.By))
            );
    }
}

internal sealed class ExcludeInspectionRule : HistoryRule<ExcludeInspection, PlantEquipment, Receipt>
{
    public override void Check(ExcludeInspection command) =>
        Require.Text("The reason for excluding it", command.Reason);

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, ExcludeInspection command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, ExcludeInspection command, Occasion now) =>
        InspectionState.Stored(plant.List, command.Equipment, command.Inspection).Exclusion is not null
            ? Decision.Nothing
            : Decision.Record(
                StreamId.Equipment,
                new InspectionExcluded(
                    now.NewId,
                    command.Equipment,
                    command.Inspection,
                    command.Reason.Trim(),
                    now.Stamp(command.By)
                )
            );
}
