using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tasks;

/// <summary>An inspection that API 510 or 570 asks for at an interval, however low the risk is.</summary>
internal abstract class CodeInspection(string id, string title) : Subject(id, title)
{
    private const double LeastCoveragePercent = 50;

    public override RiskLevel LevelOfFinding => RiskLevel.MediumHigh;

    public sealed override bool CanBeOverruled => false;

    /// <summary>Null if the piece needs none.</summary>
    public EquipmentTask? TaskFor(PieceFacts piece)
    {
        var last = piece.Credits(this).LastOrDefault().Entry?.Date;
        var from = last ?? piece.Log.InService;
        if (Interval(piece, from ?? piece.AsOf) is not var (years, rule))
        {
            return null;
        }

        var since =
            last is { } day ? $"The last was on {day.Iso()}."
            : from is { } installed ? $"None is recorded since it went into service on {installed.Iso()}."
            : "None is recorded, and neither is its installation, so it is due now.";
        return new EquipmentTask(
            Id,
            Title,
            from is { } start ? Years.After(start, years) : piece.AsOf,
            $"{rule} {since}"
        )
        {
            Technique = TechniqueFor(piece),
        };
    }

    public override string? Objection(EquipmentInspection inspection, PieceFacts piece) =>
        inspection.CoveragePercent < LeastCoveragePercent ? $"it covered less than {LeastCoveragePercent}%" : null;

    protected static CodeIntervals Intervals(PieceFacts piece) => piece.Plant.Settings.Plant.Risk.Intervals;

    protected virtual string TechniqueFor(PieceFacts piece) => UngradedTechniques[0];

    /// <summary>With the sentence that says why. Null if the piece needs no such inspection.</summary>
    protected abstract (double Years, string Rule)? Interval(PieceFacts piece, DateOnly from);
}

internal sealed class ExternalVisualInspection() : CodeInspection(Name, "External visual inspection")
{
    public const string Name = "external-visual";

    public override IReadOnlyList<string> OtherNames => ["external", "external inspection"];

    protected override IReadOnlyList<string> UngradedTechniques => [Techniques.Visual, "insulation-stripped"];

    protected override (double Years, string Rule)? Interval(PieceFacts piece, DateOnly from)
    {
        var isClassThree = piece.IsPipe == true && piece.Row.Text(EquipmentColumns.PipingClass) is "3" or "4";
        var years = isClassThree ? Intervals(piece).ClassThreeVisualYears : Intervals(piece).ExternalVisualYears;
        return (years, $"It is due every {years:0.#} years.");
    }
}

internal sealed class InternalInspection() : CodeInspection(Name, "Internal inspection")
{
    public const string Name = "internal";

    public override IReadOnlyList<string> OtherNames => ["internal visual"];

    protected override IReadOnlyList<string> UngradedTechniques => [Techniques.Visual, Techniques.OnStream];

    public override string? Objection(EquipmentInspection inspection, PieceFacts piece) =>
        inspection.Technique == Techniques.OnStream && !IsOnStream(piece)
            ? "no engineer has let an on-stream inspection replace it"
            : base.Objection(inspection, piece);

    protected override string TechniqueFor(PieceFacts piece) =>
        IsOnStream(piece) ? Techniques.OnStream : Techniques.Visual;

    protected override (double Years, string Rule)? Interval(PieceFacts piece, DateOnly from)
    {
        if (piece.IsPipe == true)
        {
            return null;
        }

        var longest = Intervals(piece).InternalYears;
        var first = piece.Walls.Where(wall => wall.LifeEnds is not null).MinBy(wall => wall.LifeEnds);
        return first?.LifeEnds is { } end && Years.Between(from, end) / 2 < longest
            ? (
                Math.Max(0, Years.Between(from, end) / 2),
                $"It is due at half the remaining life, which for {first.Id} ends on {end.Iso()}."
            )
            : (longest, $"A vessel is due every {longest:0.#} years.");
    }

    private bool IsOnStream(PieceFacts piece) => piece.Judgements.Latest(Id, Verdicts.OnStream) is not null;
}

internal sealed class InjectionPointInspection() : CodeInspection("injection-point", "Injection point")
{
    private static readonly Field HasOne = new("injection_point", "Injection point", Quantity.Text)
    {
        Help = "Whether a chemical or water is injected into it.",
        Choices = ServiceColumns.YesOrNo,
        Section = ServiceColumns.Chemistry,
    };

    public override IReadOnlyList<Field> Fields => [HasOne];

    protected override IReadOnlyList<string> UngradedTechniques =>
        [Techniques.Ultrasonic, Techniques.Radiography, "thickness-readings"];

    protected override (double Years, string Rule)? Interval(PieceFacts piece, DateOnly from)
    {
        var years = Intervals(piece).InjectionPointYears;
        return piece.Row.IsYes(HasOne) == true ? (years, $"It is due every {years:0.#} years.") : null;
    }
}
