using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Judgements;
using RbiPlatform.Assessment.Threats.External;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Handovers;

namespace RbiPlatform.Assessment.Threats;

/// <summary>All that is known of a listed piece of equipment on a date, as its threats and tasks need it.</summary>
internal sealed class PieceFacts(
    EquipmentHistory history,
    PlantEquipment plant,
    IReadOnlyList<EquipmentWall> walls,
    DateOnly asOf
)
{
    /// <summary>Stands in for a missing day of installation.</summary>
    public static readonly DateOnly LongAgo = new(1950, 1, 1);

    /// <summary>Inspections of one threat that lie closer together than this are one campaign, and count once.</summary>
    private const int DaysOfCampaign = 30;

    public EquipmentHistory History => history;

    public PlantEquipment Plant => plant;

    public IReadOnlyList<EquipmentWall> Walls => walls;

    public DateOnly AsOf => asOf;

    public EquipmentRow Row => history.Row!;

    public MethodTables Tables => plant.Settings.Tables;

    public InspectionLog Log { get; } = new(history, plant.Settings.Version, asOf);

    public StandingJudgements Judgements { get; } = new(history, asOf);

    public string? Kind { get; } = plant.Settings.Tables.KindOf(history.Row!);

    /// <summary>One of the classes of <see cref="Materials"/>. Null if it is not known.</summary>
    public string? Material { get; } = Materials.ClassOf(history.Row!);

    /// <summary>Null if it is not given, or not known.</summary>
    public NamedFluid? Fluid => Row.Text(ConsequenceColumns.Fluid) is { } name ? Tables.FluidNamed(name) : null;

    public List<OtherService> OtherServices => field ??= OtherService.Of(this);

    public double? TemperatureC => Row.Number(ConsequenceColumns.OperatingTemperature);

    /// <summary>Null if its kind is not known to be either.</summary>
    public bool? IsPipe =>
        Kind switch
        {
            Names.Pipe => true,
            { } kind when Model.KindOf(kind) is not null || Tables.FiguresOf(kind, null) is not null => false,
            _ => null,
        };

    private ModelVersion Model => plant.Settings.Version;

    private List<Subject> KindSubjects => field ??= [.. Model.ThreatsOf(Kind), .. Model.CodeInspectionsOf(Kind)];

    /// <summary>The log of another piece of the plant, on the same day.</summary>
    public InspectionLog LogOf(EquipmentRow other) => new(plant.List.HistoryOf(other.Id)!, Model, asOf);

    /// <summary>False for what only other kinds of equipment have.</summary>
    public bool Has(Subject subject) => subject is OwnThreat || KindSubjects.Any(known => known.Id == subject.Id);

    /// <summary>The grades that count, where an inspection also counts as one of every lower grade and a campaign counts once.</summary>
    /// <returns>For A to D, how many have that grade or a better one.</returns>
    public static int[] Counts(IEnumerable<(DateOnly Date, char Grade)> inspections)
    {
        var counts = new int[GradeTable.Grades.Length];
        var last = new DateOnly?[counts.Length];
        foreach (var (date, grade) in inspections)
        {
            for (var index = grade - 'A'; index < counts.Length; index++)
            {
                if (!(date.DayNumber - last[index]?.DayNumber < DaysOfCampaign))
                {
                    (counts[index], last[index]) = (counts[index] + 1, date);
                }
            }
        }

        return counts;
    }

    public Credit CreditOf(InspectionEntry entry, Subject subject) =>
        entry switch
        {
            _ when entry.Date > asOf => new Credit(null, "its day has not come yet"),
            _ when entry.Date < Log.InService || !Log.Entries.Contains(entry) => new Credit(
                null,
                "it dates from before the equipment was installed or replaced"
            ),
            _ when !Has(subject) => new Credit(
                null,
                $"its kind is inspected for {string.Join(", ", KindSubjects.Select(one => one.Id).Take(3))}"
            ),
            _ when subject.Objection(entry.Inspection, this) is { } objection => new Credit(null, objection),
            _ when subject is Threat && Log.Unrepaired(subject.Id).Exists(damage => !damage.IsAfter(entry)) =>
                new Credit(null, "damage was found, and is not repaired"),
            _ => subject.CreditFor(
                entry.Inspection,
                new[] { entry.Inspection.CoveragePercent, SuspectPlaces.CoverageOf(entry.Inspection, Row) }.Min(),
                Tables
            ),
        };

    /// <summary>The inspections of a subject that count, oldest first.</summary>
    public List<(InspectionEntry Entry, char? Grade)> Credits(Subject subject) =>
        [
            .. Log.Of(subject.Id)
                .Select(entry => (Entry: entry, Credit: CreditOf(entry, subject)))
                .Where(one => one.Credit.Counts)
                .Select(one => (one.Entry, one.Credit.Grade)),
        ];
}
