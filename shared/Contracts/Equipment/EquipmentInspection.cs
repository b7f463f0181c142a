using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Contracts.Equipment;

/// <summary>Any inspection that is not the reading of a wall, or work that was done on a piece of equipment.</summary>
/// <param name="Threats">What it looked for: threats, "external-visual", "internal" or "injection-point". Work alone needs none.</param>
/// <param name="Finding">One of <see cref="InspectionFindings"/>. It holds for each of the threats.</param>
public sealed record EquipmentInspection(string Equipment, DateOnly Date, IReadOnlyList<string> Threats, string Finding)
{
    /// <summary>One that is sent twice with the same id counts once. Without an id, it gets one from its content.</summary>
    public string? Id { get; init; }

    public string? Technique { get; init; }

    /// <summary>A (best) to E (no credit). Where the technique and the coverage give a lower one, that counts.</summary>
    public string? Grade { get; init; }

    /// <summary>Of the suspect places.</summary>
    public double? CoveragePercent { get; init; }

    /// <summary>One of <see cref="EquipmentWork"/>, or "overhauled" for a relief valve.</summary>
    public string? Work { get; init; }

    /// <summary>What it measured or counted, by standard header, such as <c>thinnest_mm</c>.</summary>
    public IReadOnlyDictionary<string, CellValue?>? Values { get; init; }

    public string? Inspector { get; init; }

    public string? Remarks { get; init; }

    public IReadOnlyList<Attachment>? Attachments { get; init; }

    internal bool FoundDamage => Finding != InspectionFindings.None;

    internal CellValue? Cell(Field field) => Values?.GetValueOrDefault(field.Header);

    internal double? Number(Field field) => Cell(field)?.Number;
}

/// <param name="Id">That which its upload answered with.</param>
public sealed record Attachment(string Id, string Name);

public static class InspectionFindings
{
    public const string None = "none";

    /// <summary>An open finding, until it is repaired or assessed.</summary>
    public const string Damage = "damage";

    /// <summary>Damage that has been repaired. It also closes the earlier findings of its threats.</summary>
    public const string Repaired = "repaired";
}

public static class EquipmentWork
{
    public const string Recoated = "recoated";
    public const string Reinsulated = "reinsulated";
    public const string HeatTreated = "heat-treated";
    public const string Replaced = "replaced";
}

public sealed record InspectionBatch(IReadOnlyList<EquipmentInspection> Inspections);

/// <param name="Inspection">As it should have been. Its id and its equipment say which one is corrected.</param>
public sealed record InspectionCorrection(EquipmentInspection Inspection, string Reason)
{
    /// <summary>The record that gave the inspection as the sender read it. If another has corrected it since, this is refused.</summary>
    public Guid? Of { get; init; }
}

/// <param name="Inspection">Its id.</param>
public sealed record InspectionExclusion(string Equipment, string Inspection, string Reason);

/// <summary>An inspection as it stands, after any correction.</summary>
/// <param name="Record">That of its last correction, or else its first record.</param>
/// <param name="Effect">The grade that it earns for each threat, or why it earns none.</param>
/// <param name="Excluded">The reason, if an engineer has excluded it.</param>
public sealed record StandingInspection(
    EquipmentInspection Inspection,
    Guid Record,
    Stamp Recorded,
    string Effect,
    string? Excluded
);

/// <param name="Inspections">Newest first.</param>
public sealed record InspectionList(IReadOnlyList<StandingInspection> Inspections);

/// <param name="Stored">How many were new.</param>
/// <param name="Warnings">What earns no credit, and why.</param>
public sealed record InspectionReceipt(
    int Stored,
    IReadOnlyList<string> Ids,
    IReadOnlyList<string> Warnings,
    long Position
);
