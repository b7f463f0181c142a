using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Dashboard.Equipment;

/// <summary>The words for equipment's figures that pages, reports and the terminal share.</summary>
internal static class EquipmentText
{
    public const string ThinningOnly =
        "There is no equipment list, so these levels cover thinning only. Cracking, corrosion from outside and the other threats have not been considered.";

    /// <summary>The working of each hole, in the order of the method.</summary>
    public static IReadOnlyList<(string Label, Func<HoleWorking, string> Cell)> HoleLines { get; } =
    [
        ("Diameter, mm", hole => $"{hole.DiameterMm:0.#}"),
        ("Weight", hole => $"{hole.Weight:0.0000}"),
        ("Rate, kg/s", hole => Format.Figure(hole.RateKgPerSecond)),
        ("Available mass, kg", hole => Format.Figure(hole.AvailableKg)),
        ("Release", hole => hole.IsInstantaneous ? "instantaneous" : "continuous"),
        ("Reduced rate, kg/s", hole => Format.Figure(hole.ReducedRateKgPerSecond)),
        ("Isolated after, min", hole => Format.Figure(hole.Minutes)),
        ("Released mass, kg", hole => Format.Figure(hole.MassKg)),
        ("Fire area for equipment, m²", hole => Format.Figure(hole.FireEquipmentAreaM2)),
        ("Fire area for injury, m²", hole => Format.Figure(hole.FireInjuryAreaM2)),
        ("Toxic area, m²", hole => Format.Figure(hole.ToxicAreaM2)),
        ("Steam area, m²", hole => Format.Figure(hole.SteamAreaM2)),
        ("Repair cost, before the index", hole => Format.Figure(hole.RepairCost)),
        ("Outage, days", hole => Format.Figure(hole.OutageDays)),
    ];

    public static string Pieces(int count) => $"{Format.Count(count, "piece")} of equipment";

    public static string Total(RiskTotal total, Units units) =>
        $"{Pieces(total.Equipment)}, {Format.Leaks(total.LeaksPerYear)} leaks a year, and a risk of {units.Money(total.RiskPerYear)} and {Format.Figure(total.AreaM2PerYear)} m² a year."
        + (
            total is { Equipment: >= 10, WorstTenthShare: { } share }
                ? $" The worst tenth carries {Format.Percent(share)}."
                : ""
        )
        + (total.WithoutConsequence > 0 ? $" That leaves out {total.WithoutConsequence:N0} without a consequence." : "")
        + (total.Unscreened > 0 ? $" {total.Unscreened:N0} are unscreened, and may be worse." : "");

    /// <summary>Its susceptibility or its rate. Null if it has neither.</summary>
    public static string? Rating(ThreatFigures threat, Units units) =>
        threat switch
        {
            { Susceptibility: { } susceptibility } => $"Susceptibility: {susceptibility}",
            { CharacteristicLifeYears: { } life } => $"Characteristic life: {life:0.0} years",
            { RateMmPerYear: { } rate } => $"Rate: {units.Speed(rate)} {units.Rate}",
            _ => null,
        };

    public static string Inputs(ThreatFigures threat) =>
        string.Join(
            ' ',
            threat.Inputs.Select(line => $"{line.Label}: {line.Text}{(line.IsAssumed ? " (assumed)" : "")}.")
        );

    public static string Subject(RankedGap gap) => gap.Place.Equipment ?? gap.Place.ProcessUnit ?? "The site";

    public static string Places(RankedGap gap) =>
        gap switch
        {
            { Place.Equipment: null } => "moves all",
            { HighestPlace: null } => "anywhere",
            _ when gap.HighestPlace == gap.LowestPlace => $"stays {gap.HighestPlace:N0}",
            _ => $"{gap.HighestPlace:N0} to {gap.LowestPlace:N0}",
        };

    public static string MattersMost(EquipmentConsequence consequence) =>
        consequence.Sensitivities is [var first, ..]
            ? $"{first.Input} matters most: {first.Change} changes the cost by {first.CostShare:+0.#%;-0.#%}."
            : "No small change of an input moves the cost.";

    public static string Source(EquipmentConsequence? consequence) =>
        consequence?.Source switch
        {
            null => "Unknown",
            ConsequenceSources.Computed => $"Computed for {consequence.Fluid}",
            ConsequenceSources.Typed => "Typed in the list",
            ConsequenceSources.Protected => "That of what it protects",
            ConsequenceSources.Walls => "The worst of its walls'",
            _ => "The settings' default",
        };

    /// <summary>Such as "Medium → High. Risk a year: 120 → 4,000."</summary>
    public static string Effect(EquipmentChange change)
    {
        static string Level(EquipmentStanding piece) =>
            piece.Flags.Contains(EquipmentFlags.Retired) ? "Retired" : Format.Level(piece.Level);

        if (change is not { Before: { } then, After: { } now })
        {
            return change.After is { } added
                ? $"New: {Level(added)}, with a risk of {Format.Money(added.RiskPerYear)} a year."
                : "It is no longer ranked.";
        }

        string? Moved(string label, Func<EquipmentStanding, string> figure) =>
            figure(then) == figure(now) ? null : $"{label}{figure(then)} → {figure(now)}.";

        string?[] parts =
        [
            Moved("", Level),
            Moved("Leaks a year: ", piece => Format.Leaks(piece.LeaksPerYear)),
            Moved("A leak costs: ", piece => Format.Money(piece.Cost)),
            Moved("Risk a year: ", piece => Format.Money(piece.RiskPerYear)),
            .. EquipmentChanges
                .MovedTasks(then, now)
                .Select(task => $"Task {task.Id}: {task.Then?.Iso() ?? "none"} → {task.Now?.Iso() ?? "none"}."),
            .. now.Flags.Except(then.Flags).Select(flag => $"Now: {Format.Flag(flag).ToLowerInvariant()}."),
            .. then.Flags.Except(now.Flags).Select(flag => $"No longer: {Format.Flag(flag).ToLowerInvariant()}."),
        ];
        return string.Join(' ', parts.OfType<string>());
    }
}
