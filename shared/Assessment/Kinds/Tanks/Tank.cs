using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Tasks;
using RbiPlatform.Assessment.Threats;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Handovers;

namespace RbiPlatform.Assessment.Kinds.Tanks;

/// <summary>An atmospheric storage tank, after API 653. Its courses are walls with a liquid head.</summary>
internal sealed class Tank() : EquipmentKind("tank", new TankBottom())
{
    public override bool HasWalls => true;

    public override IReadOnlyList<CodeInspection> CodeInspections { get; } = [new TankExternalInspection()];

    public override ListedConsequence ConsequenceOf(EquipmentRow row, PlantEquipment plant) =>
        Typed(row, plant, "a tank");

    public override IEnumerable<Panel> Panels(PieceFacts piece)
    {
        var courses = piece
            .Walls.Where(wall => wall.Course is not null)
            .OrderByDescending(wall => wall.Course!.LiquidHeadMm)
            .ToList();
        if (courses is [])
        {
            return
            [
                new Panel(
                    "tank-shell",
                    "Shell",
                    [
                        "None of its walls has a liquid head, so API 653 gives them no minimum and no interval. Give it in the register.",
                    ]
                ),
            ];
        }

        string[] header =
        [
            "Wall",
            "Liquid head",
            "Head that it may hold",
            "At the horizon",
            "External interval",
            "Next reading",
        ];
        return
        [
            new Panel("tank-shell", "Shell", [.. FillHeights(courses), .. LeftOut(piece)])
            {
                Table = [header, .. courses.Select(Row)],
            },
        ];
    }

    private static IEnumerable<string> LeftOut(PieceFacts piece) =>
        piece.Walls.Where(wall => wall.Course is null).Select(wall => wall.Id).ToList() is [_, ..] others
            ?
            [
                $"That leaves out {Problem.List(others)}, without a liquid head. If such a wall is in the shell, its minimum and these heights may be wrong, so give it one.",
            ]
            : [];

    private static string Height(double? mm) =>
        mm is { } length
            ? $"{Math.Floor(length / 10 + 1e-6) / 100:0.00} m ({Math.Floor(length / 30.48 + 1e-6) / 10:0.0} ft)"
            : Format.Missing;

    private static string[] Row(EquipmentWall wall) =>
        [
            wall.Id,
            Height(wall.Course!.LiquidHeadMm),
            Height(wall.Course.SafeHeadMm),
            Height(wall.Course.SafeHeadAtHorizonMm),
            $"{wall.Course.ExternalIntervalYears:0.0} years",
            wall.Due.Iso(),
        ];

    /// <summary>The course that falls furthest short of its head says by how much the level must come down.</summary>
    /// <param name="courses">The lowest first.</param>
    private static IEnumerable<string> FillHeights(List<EquipmentWall> courses)
    {
        var full = courses[0].Course!.LiquidHeadMm;
        (double? Mm, string Id) Shortest(Func<EquipmentWall, double?> safeHead) =>
            courses.Select(wall => (Mm: wall.Course!.LiquidHeadMm - safeHead(wall), wall.Id)).MaxBy(one => one.Mm);

        var (now, later) = (
            Shortest(wall => wall.Course!.SafeHeadMm),
            Shortest(wall => wall.Course!.SafeHeadAtHorizonMm)
        );
        if (now.Mm is not null)
        {
            yield return now.Mm > 0
                ? $"{now.Id} is too thin for a full tank. The safe fill height is {Height(full - now.Mm)} above the bottom of {courses[0].Id}, with no allowance for more corrosion. If the level is limited, lower each course's liquid head by as much."
                : $"As they were last read, the courses hold the full height of {Height(full)}.";
        }

        if (later.Mm > 0)
        {
            yield return $"At the code's rate, {later.Id} will allow only {Height(full - later.Mm)} by the horizon.";
        }

        if (courses.Count(wall => wall.Course!.SafeHeadMm is null) is > 0 and var unknown)
        {
            yield return $"For {Format.Count(unknown, "wall")} without a reading or a diameter, no safe height is known.";
        }
    }
}

internal sealed class TankExternalInspection()
    : CodeInspection(ExternalVisualInspection.Name, "External visual inspection")
{
    protected override IReadOnlyList<string> UngradedTechniques =>
        [Inspections.Techniques.Visual, "insulation-stripped"];

    protected override (double Years, string Rule)? Interval(PieceFacts piece, DateOnly from)
    {
        var longest = Math.Min(Intervals(piece).ExternalVisualYears, Models.Codes.TankShell.ExternalYears);
        return
            piece.Walls.Where(wall => wall.Course is not null).MinBy(wall => wall.Course!.ExternalIntervalYears)
                is { Course.ExternalIntervalYears: var years } first
            && years < longest
            ? (
                years,
                $"A tank is due at a quarter of its shell's remaining life, which for {first.Id} is {years:0.#} years."
            )
            : (longest, $"A tank is due every {longest:0.#} years.");
    }
}
