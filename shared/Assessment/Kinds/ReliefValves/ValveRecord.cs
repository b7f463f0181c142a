using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Assessment.Kinds.ReliefValves;

/// <param name="Years">Since the test or the overhaul before it.</param>
/// <param name="Life">After it.</param>
internal sealed record ValveTest(EquipmentInspection Inspection, char Grade, double Years, ValveLife Life);

/// <summary>What a valve's tests and overhauls add up to.</summary>
internal sealed class ValveRecord
{
    public const string BenchTest = "bench-test";
    public const string InPlaceTest = "in-place-test";
    public const string Overhauled = "overhauled";

    private DateOnly lastLooked;
    private bool isUnmended;

    /// <param name="entries">Those of earlier valves in its place too, since their failures tell of the service.</param>
    public ValveRecord(ValveLife prior, DateOnly installed, IEnumerable<InspectionEntry> entries)
    {
        (Life, Renewed, LastTested, lastLooked) = (prior, installed, installed, installed);

        // Of one day's records, a failure goes first, and so counts.
        foreach (
            var inspection in entries
                .Select(entry => entry.Inspection)
                .Where(one => one.Date >= installed)
                .OrderBy(one => (one.Date, !one.FoundDamage))
        )
        {
            if (inspection.Work == EquipmentWork.Replaced)
            {
                Life = new ValveLife(Math.Min(Life.CharacteristicYears, prior.CharacteristicYears));
                Renew(inspection.Date);
            }
            else if (inspection.Threats.Contains(FailsToOpen.Name))
            {
                Add(inspection);
            }
        }
    }

    public ValveLife Life { get; private set; }

    /// <summary>Its last overhaul, or its installation.</summary>
    public DateOnly Renewed { get; private set; }

    /// <summary>The code's interval runs from here.</summary>
    public DateOnly LastTested { get; private set; }

    /// <summary>Null unless its last test failed. A pass within a year does not count, since it teaches nothing.</summary>
    public ValveTest? Failure { get; private set; }

    public List<ValveTest> Tests { get; } = [];

    /// <summary>The worse of what is given and what the technique allows. Null for a record that is no test. A failure always is one.</summary>
    public static char? GradeOf(EquipmentInspection inspection)
    {
        var byTechnique = inspection.Technique switch
        {
            BenchTest => 'A',
            InPlaceTest => 'B',
            Techniques.Visual => 'C',
            _ => (char?)null,
        };
        var grade = new[] { inspection.Grade?[0], byTechnique }.Max();
        return inspection switch
        {
            { FoundDamage: true } => grade > 'C' ? 'C' : grade ?? 'A',
            _ when grade > 'C' || (inspection.Technique is not null && byTechnique is null) => null,
            _ => grade ?? (inspection.Number(ValveColumns.PopPressure) is null ? null : 'B'),
        };
    }

    private void Add(EquipmentInspection inspection)
    {
        var isRepair = inspection.Finding == InspectionFindings.Repaired;
        var isOnlyRepair = isRepair && isUnmended && inspection.Number(ValveColumns.PopPressure) is null;
        if (!isOnlyRepair && GradeOf(inspection) is { } grade)
        {
            var years = Years.Between(lastLooked, inspection.Date);
            Life = Life.After(years, grade, hasPassed: !inspection.FoundDamage);
            Tests.Add(new ValveTest(inspection, grade, years, Life));
            lastLooked = inspection.Date;
            isUnmended |= inspection.FoundDamage;
            LastTested = grade < 'C' ? inspection.Date : LastTested;
            Failure = inspection.FoundDamage ? Tests[^1] : (grade < 'C' && years >= 1 ? null : Failure);
        }

        if (isRepair || inspection.Work == Overhauled)
        {
            Renew(inspection.Date);
        }
    }

    private void Renew(DateOnly day) => (Renewed, LastTested, lastLooked, isUnmended) = (day, day, day, false);
}
