using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Models.HotSpots;

namespace RbiPlatform.Assessment.Threats.External;

/// <summary>A line's suspect places are hot spots: what was found at those stripped says how many of the others are corroded.</summary>
/// <param name="Inspected">Each place is taken to be stripped once.</param>
internal sealed record SuspectPlaces(int All, int Inspected, int Corroded)
{
    /// <summary>The share of the places that may be corroded without anyone knowing.</summary>
    private const double TargetShare = 0.05;

    /// <summary>Before any is stripped, one in five is expected to be corroded, and that is worth five places.</summary>
    private const double PriorCorroded = 1;

    private const double PriorSound = 4;

    private static readonly Bounds AnyCount = new(0, 10_000);

    public static readonly Field Count = new("suspect_places", "Suspect places", Quantity.Number)
    {
        Pattern = "(suspect|susceptible)(places|locations|areas)",
        Help = "How many places are likely to corrode from outside, such as supports, nozzles and low points.",
        Bounds = new Bounds(1, 10_000),
        Section = ExternalColumns.Section,
    };

    public static readonly Field Stripped = new("places_inspected", "Places inspected", Quantity.Number)
    {
        Pattern = "(places|locations)(inspected|stripped)",
        Help = "How many of the suspect places it covered. Count only those that earlier inspections had not.",
        Bounds = AnyCount,
    };

    public static readonly Field Found = new("places_corroded", "Places corroded", Quantity.Number)
    {
        Pattern = "(places|locations)(corroded|damaged)",
        Help = "At how many of those it found damage. Without it, damage is taken to be at all of them.",
        Bounds = AnyCount,
    };

    private HotSpotGroup Group => new(PriorCorroded, PriorSound, Size: All);

    private int Left => All - Inspected;

    public double ExpectedUnfound => Group.After(Inspected, Corroded).ExpectedUnfound(Left);

    public double ChanceOfAnother => Math.Max(0, 1 - Group.After(Inspected, Corroded).UnfoundDistribution(Left)[0]);

    /// <summary>How many more must be stripped, and be sound, to meet the target.</summary>
    public int MoreToStrip =>
        Enumerable.Range(0, Left + 1).First(more => Group.UnfoundShare(Inspected + more, Corroded) <= TargetShare);

    public static Problem? Check(EquipmentInspection inspection)
    {
        var (stripped, found) = (inspection.Number(Stripped), inspection.Number(Found));
        return (stripped, found) switch
        {
            _ when stripped % 1 > 0 || found % 1 > 0 => new Problem(
                "A count of places is not a whole number.",
                "Correct it."
            ),
            (_, > 0) when !(found <= stripped) => new Problem(
                "More places are corroded than were inspected.",
                "Give both counts."
            ),
            (_, > 0) when !inspection.FoundDamage => new Problem(
                "Some places are corroded, but the finding is none.",
                "Give the finding damage."
            ),
            (> 0, 0) when inspection.Finding == InspectionFindings.Damage => new Problem(
                "The finding is damage, but no place is corroded.",
                "Correct one of them."
            ),
            _ => null,
        };
    }

    /// <summary>In per cent. Null unless the places are counted.</summary>
    public static double? CoverageOf(EquipmentInspection inspection, EquipmentRow row) =>
        100 * inspection.Number(Stripped) / row.Number(Count);

    /// <summary>What inspections have counted. Null if none has, or the list gives no count.</summary>
    public static SuspectPlaces? Of(IEnumerable<EquipmentInspection> inspections, EquipmentRow row)
    {
        var counted = inspections.Where(inspection => inspection.Number(Stripped) > 0).ToList();
        if (row.Number(Count) is not { } all || counted.Count == 0)
        {
            return null;
        }

        var stripped = Math.Min(Math.Ceiling(all), counted.Sum(inspection => inspection.Number(Stripped)!.Value));
        var corroded = counted.Sum(inspection =>
            inspection.Number(Found) ?? (inspection.FoundDamage ? inspection.Number(Stripped)!.Value : 0)
        );
        return new SuspectPlaces((int)Math.Ceiling(all), (int)stripped, (int)Math.Min(stripped, corroded));
    }

    public string Describe()
    {
        var found = $"{Corroded} of the {Format.Count(Inspected, "suspect place")} inspected had damage.";
        return Left == 0
            ? $"{found} None is left."
            : $"{found} About {ExpectedUnfound:0.0} of the other {Left} are corroded. "
                + (
                    MoreToStrip is > 0 and var more
                        ? $"Inspect {more} more, and go on if they show damage."
                        : "That is within the target, so no more need be inspected."
                );
    }
}
