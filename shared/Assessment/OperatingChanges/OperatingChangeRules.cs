using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Operating;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.OperatingChanges;

/// <summary>What a change must be, and the steps that it may take.</summary>
internal static class OperatingChangeRules
{
    private const int EarliestYear = 1950;
    private const int FurthestYears = 30;

    /// <exception cref="RefusedException">It cannot be taken.</exception>
    public static OperatingChange Standardised(
        OperatingChange given,
        EquipmentList list,
        PlantNames names,
        DateOnly today
    )
    {
        Require.Name("The reference", given.Reference?.Trim());
        Require.Text("The description", given.Description);
        var change = given with
        {
            Reference = given.Reference!.Trim(),
            Description = given.Description.Trim(),
            Equipment = WindowRules.Names("A piece of equipment", given.Equipment),
            Circuits = WindowRules.Names("A circuit", given.Circuits),
            Values = EquipmentRules.Standardised(
                given.Values ?? new Dictionary<string, CellValue?>(),
                ChangeColumns.Changeable,
                problem => new RefusedException(
                    $"{problem} A change cannot alter what a piece is, its size, or where it stands."
                )
            ),
        };
        return Check(change, list, names, today) is { } problem ? throw new RefusedException($"{problem}") : change;
    }

    /// <summary>The list as if a change had a state, whichever it has.</summary>
    public static EquipmentList Trying(EquipmentList list, OperatingChange change, string state)
    {
        if (list.Changes.Of(change.Reference) is { } stored && stored.Change == change && stored.State == state)
        {
            return list;
        }

        var stamp = new Stamp(default, "");
        return list.With([
            new OperatingChangeDrafted(Guid.Empty, change, stamp),
            new OperatingChangeDecided(Guid.Empty, change.Reference, state, "", stamp),
        ]);
    }

    public static RefusedException NoSuchChange(string? reference) =>
        new($"There is no change {Problem.Quote(reference ?? "")}. Check its reference.", RefusalKind.NotFound);

    /// <summary>Null if the step may be taken.</summary>
    public static string? Objection(ManagedChange stored, string state, string by, bool needsSecondPerson) =>
        (stored.State, state) switch
        {
            (ChangeStates.Draft, ChangeStates.Approved)
                when needsSecondPerson && stored.History[^1].Recorded.By == by =>
                "The settings ask for a separate approver, and you drafted this change. Ask a colleague to approve it.",


            (ChangeStates.Draft, ChangeStates.Approved)
            or
            (ChangeStates.Approved, ChangeStates.Applied)
            or (_, ChangeStates.Dropped) => null,
            (ChangeStates.Draft, ChangeStates.Applied) => "It is not approved yet. Approve it first.",
            (ChangeStates.Dropped, _) => "It was dropped. Draft it again.",
            _ => $"It is {stored.State} already.",
        };

    private static Problem? Check(OperatingChange change, EquipmentList list, PlantNames names, DateOnly today)
    {
        var listed = change.Equipment.Select(list.RowOf).OfType<EquipmentRow>().ToList();
        return change switch
        {
            _ when change.From.Year < EarliestYear || change.From > today.AddYears(FurthestYears) => new Problem(
                "The day from which it holds is missing, or out of range.",
                $"Give one from {EarliestYear} to {FurthestYears} years from now."
            ),
            { Equipment: [], Circuits: [] } => new Problem("It names nothing.", "Name its equipment or its circuits."),
            _ when names.Unknown(change.Circuits, change.Equipment) is [_, ..] unknown => new Problem(
                $"The plant has no {Problem.List(unknown)}.",
                "Check the names; letter case matters."
            ),
            { Values.Count: 0, RateFactor: null, ThroughputFactor: null } => new Problem(
                "It changes nothing.",
                "Give a new value, a throughput or a corrosion rate."
            ),
            _ when change.Values.FirstOrDefault(cell => cell.Value is null).Key is { } emptied => new Problem(
                $"It empties {emptied}.",
                "Give the new value, or leave it out."
            ),
            _ when listed is []
                    && !ChangeColumns.IsNewService(change)
                    && change is { RateFactor: null, ThroughputFactor: null }
                    && WallChanges.PressureOf(change, null) is null => new Problem(
                "Its values belong to the equipment list, and it names no listed equipment.",
                "Name the equipment."
            ),
            _ => ChangeColumns.Throughput.Check(change.ThroughputFactor)
                ?? ChangeColumns.Rate.Check(change.RateFactor)
                ?? listed
                    .Select(row => EquipmentRules.Check(row.With(change.Values)))
                    .FirstOrDefault(problem => problem is not null),
        };
    }
}
