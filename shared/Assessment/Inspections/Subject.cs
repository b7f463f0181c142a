using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Inspections;

/// <summary>What an inspection earns for one subject.</summary>
/// <param name="Grade">Null if it counts without a grade, or does not count.</param>
/// <param name="WhyNot">Null if it counts.</param>
internal readonly record struct Credit(char? Grade, string? WhyNot = null)
{
    public bool Counts => WhyNot is null;
}

/// <summary>What an inspection can be of: a threat, or one of the inspections that the codes ask for.</summary>
internal abstract class Subject(string id, string title)
{
    public string Id => id;

    public string Title => title;

    /// <summary>What else reports call it.</summary>
    public virtual IReadOnlyList<string> OtherNames => [];

    /// <summary>The columns of the equipment list that it reads.</summary>
    public virtual IReadOnlyList<Field> Fields => [];

    /// <summary>The columns that its inspections have besides those of all.</summary>
    public virtual IReadOnlyList<Field> InspectionFields => [];

    /// <summary>The least level of equipment on which such an inspection has found damage that is still open.</summary>
    public virtual RiskLevel LevelOfFinding => RiskLevel.High;

    /// <summary>Whether an engineer can rule it out, or call it credible. The codes' inspections can only be deferred.</summary>
    public virtual bool CanBeOverruled => true;

    /// <summary>What closes such a finding.</summary>
    public virtual string RemedyForDamage => "Size it, and repair it or assess it as fit for service.";

    /// <summary>Work that only it can have, that goes with its usual technique, and that mends its damage. Null if there is none.</summary>
    public virtual string? Work => null;

    /// <summary>Null where its inspections have no grades.</summary>
    public virtual MethodTable<GradeTable>? Grades => null;

    /// <summary>Where they have none: the techniques that can see it, the usual one first.</summary>
    protected virtual IReadOnlyList<string> UngradedTechniques => [];

    /// <summary>What is wrong with the values that an inspection gives for it, or null.</summary>
    public virtual Problem? Check(EquipmentInspection inspection, EquipmentRow row) => null;

    /// <summary>The finding that an inspection's values show, and why. Null if they leave it open.</summary>
    public virtual (string Finding, string Cause)? Shown(EquipmentInspection inspection, EquipmentRow row) => null;

    /// <summary>Why an inspection does not count on this piece, though its technique could. Null if it does.</summary>
    public virtual string? Objection(EquipmentInspection inspection, PieceFacts piece) => null;

    public IEnumerable<string> TechniquesIn(MethodTables tables) =>
        Grades is null ? UngradedTechniques : tables.Get(Grades).Techniques;

    /// <param name="coveragePercent">The inspection's own, or what follows from the places that it counted, whichever is less.</param>
    public Credit CreditFor(EquipmentInspection inspection, double? coveragePercent, MethodTables tables)
    {
        var given = inspection.Grade?[0];
        if (inspection.Technique is { } used && !TechniquesIn(tables).Any(able => Techniques.AreSame(able, used)))
        {
            var able = string.Join(", ", TechniquesIn(tables).Select(Techniques.InWords));
            return new Credit(
                null,
                $"{Problem.Quote(Techniques.InWords(used))} is not among its techniques, which are {able}"
            );
        }

        if (given == GradeTable.NoCredit || coveragePercent == 0)
        {
            return new Credit(null, given == GradeTable.NoCredit ? "its grade is E" : "it covered nothing");
        }

        if (Grades is null)
        {
            return new Credit(null);
        }

        if (given is null && (inspection.Technique is null || coveragePercent is null))
        {
            return new Credit(null, "it has neither a grade, nor a technique with a coverage");
        }

        var table = tables.Get(Grades);
        var earned = (inspection.Technique is { } technique ? [technique] : table.Techniques).Min(one =>
            table.GradeOf(one, coveragePercent ?? 100)
        );
        return earned == GradeTable.NoCredit
            ? new Credit(null, "it covered too little")
            : new Credit(given > earned ? given : earned);
    }
}
