using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Actions;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Equipment;

internal sealed class DescribeEquipmentRule : HistoryRule<DescribeEquipment, PlantEquipment, Receipt>
{
    private const int MostRows = 10_000;

    /// <summary>A fact stays well under a megabyte.</summary>
    private const int RowsInFact = 500;

    public static IEnumerable<NewFact> Facts(IEnumerable<EquipmentRow> rows, Guid record, string reason, Stamp stamp) =>
        rows.Chunk(RowsInFact)
            .Select(page => new NewFact(StreamId.Equipment, new EquipmentDescribed(record, page, reason, stamp)));

    public override void Check(DescribeEquipment command)
    {
        if (
            command.Edit?.Equipment is not { Count: > 0 and <= MostRows } rows
            || rows.Any(row => row?.Id is null || row.Values is null)
        )
        {
            throw new RefusedException(
                $"Give from 1 to {MostRows:N0} rows of equipment, each with its id and its values."
            );
        }

        if (rows.GroupBy(row => row.Id).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new RefusedException($"{Problem.Quote(repeated.Key)} is given twice. Give each piece once.");
        }

        Require.OptionalText("The reason", command.Edit.Reason);
    }

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, DescribeEquipment command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, DescribeEquipment command, Occasion now)
    {
        var changes = command
            .Edit.Equipment.Select(row => ChangeOf(row, plant.List, command))
            .OfType<EquipmentRow>()
            .ToList();
        if (changes.Exists(change => plant.List.RowOf(change.Id) is not null))
        {
            Require.Text("The reason for changing the equipment list", command.Edit.Reason);
        }

        return Decision.Record([
            .. Facts(changes, now.NewId, command.Edit.Reason?.Trim() ?? "", now.Stamp(command.By)),
        ]);
    }

    /// <summary>Null if the row is as wanted already.</summary>
    private static EquipmentRow? ChangeOf(EquipmentRow row, EquipmentList list, DescribeEquipment command)
    {
        var before = list.RowOf(row.Id);
        if (command.MustBeNew && before is not null)
        {
            throw new RefusedException(
                $"{Problem.Quote(row.Id)} is on the list already. Choose another id, or edit that row.",
                RefusalKind.Conflict
            );
        }

        var edited = row with
        {
            Values = EquipmentRules.Standardised(row.Values, ModelVersion.Newest.EquipmentFields, problem =>
                EquipmentRules.Refuse(row, problem)
            ),
        };
        var (cells, conflict) = EquipmentEdits.Merge(list.HistoryOf(row.Id), edited, command.Edit.Since);
        if (conflict is not null)
        {
            throw EquipmentRules.Refuse(row, conflict, RefusalKind.Conflict);
        }

        var after = (before ?? EquipmentRow.Empty(row.Id)).With(cells);
        if (EquipmentRules.Check(after) is { } problem)
        {
            throw EquipmentRules.Refuse(row, problem);
        }

        var changes = after.ChangesFrom(before);
        return before is null || changes.Count > 0 ? row with { Values = changes } : null;
    }
}

internal sealed class UnlistEquipmentRule : HistoryRule<UnlistEquipment, PlantEquipment, Receipt>
{
    public override void Check(UnlistEquipment command) =>
        Require.Text("The reason for taking it off the list", command.Reason);

    public override Task<PlantEquipment> LoadAsync(IHistorySource source, UnlistEquipment command) =>
        source.EquipmentAsync();

    public override Decision<Receipt> Decide(PlantEquipment plant, UnlistEquipment command, Occasion now)
    {
        if (plant.List.RowOf(command.Equipment) is null)
        {
            throw EquipmentRules.NotListed(command.Equipment);
        }

        return DamageFollowUp.FindingsOf(command.Equipment, plant, now.Today) is [var finding, ..]
            ? throw new RefusedException(
                $"{finding.Text} Close that finding first, or give the day on which the equipment was retired.",
                RefusalKind.Conflict
            )
            : Decision.Record(
                StreamId.Equipment,
                new EquipmentUnlisted(now.NewId, command.Equipment, command.Reason, now.Stamp(command.By))
            );
    }
}

internal sealed class WithdrawEquipmentRecordRule
    : HistoryRule<WithdrawEquipmentRecord, WithdrawEquipmentRecordRule.State, Receipt>
{
    public override void Check(WithdrawEquipmentRecord command) =>
        Require.Text("The reason for withdrawing it", command.Reason);

    public override async Task<State> LoadAsync(IHistorySource source, WithdrawEquipmentRecord command)
    {
        var imports = await source.StreamAsync<Fact>(StreamId.Imports);
        return new State(
            (await source.EquipmentAsync()).List,
            imports.OfType<ImportRecorded>().Any(import => import.Id == command.Record)
        );
    }

    public override Decision<Receipt> Decide(State state, WithdrawEquipmentRecord command, Occasion now)
    {
        var entries = state.List.EntriesOf(command.Record, command.Equipment).ToList();
        var isOfProcess = command.Equipment is null && state.List.Process.Has(command.Record);
        if (
            entries.Count == 0
            && !isOfProcess
            && !state.List.Process.Records.Exists(entry => entry.Fact.Record == command.Record)
        )
        {
            throw new RefusedException(
                $"There is no record {command.Record} of that equipment. Its page lists its records.",
                RefusalKind.NotFound
            );
        }

        if (state.IsImport && command.Equipment is null)
        {
            throw new RefusedException(
                "That record is an import. Withdraw the import, or name one piece of its equipment.",
                RefusalKind.Conflict
            );
        }

        return entries.TrueForAll(entry => entry.Withdrawal is not null) && !isOfProcess
            ? Decision.Nothing
            : Decision.Record(
                StreamId.Equipment,
                new EquipmentRecordWithdrawn(command.Record, command.Equipment, command.Reason, now.Stamp(command.By))
            );
    }

    internal sealed record State(EquipmentList List, bool IsImport);
}
