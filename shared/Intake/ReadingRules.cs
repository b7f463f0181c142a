using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Readings;

namespace RbiPlatform.Intake;

/// <summary>What a reading must satisfy, whether it comes from a file, a route, the broker or a form.</summary>
internal static class ReadingRules
{
    public const double ThickestMm = 1_000;

    private const int MostPositions = 100;

    // Inches taken for mm give 4% of the wall, and mm taken for inches or a lost decimal mark give ten times or more.
    private const double LeastShareOfNominal = 0.06;
    private const double MostTimesNominal = 5;
    private const double UsualThinnestMm = 1;
    private const double UsualThickestMm = 150;

    // Without a nominal wall, a very small or very large minimum widens those two bounds.
    private const double LeastShareOfMinimum = 0.2;
    private const double MostTimesMinimum = 8;

    /// <returns>The first problem, or null. A value that only looks like the wrong unit is left to <see cref="CheckUnit"/>.</returns>
    public static Problem? Check(Reading reading, ComponentDetails? component, DateOnly today) =>
        TextRules.CheckName(reading.Id, "reading's id") ?? CheckContent(reading, component, today);

    public static Problem? CheckContent(Reading reading, ComponentDetails? component, DateOnly today) =>
        TextRules.CheckName(reading.Component, "component")
        ?? reading switch
        {
            { Date.Year: < 1900 } => new Problem(
                "The date is missing, or before 1900.",
                "Give the day of the measurement, such as 2024-03-15."
            ),
            _ when reading.Date > today => new Problem(
                $"The date {reading.Date:O} is in the future.",
                "Correct it, and check the order of day and month."
            ),
            _ when reading.Date < component?.Installed => new Problem(
                $"The date {reading.Date:O} is before {Problem.Quote(reading.Component)} was installed, on {component.Installed:O}.",
                "Correct the date or the register."
            ),
            { ThicknessMm: not > 0 } => new Problem(
                "The thickness is missing, or not above zero.",
                "Give the measured wall."
            ),
            { ThicknessMm: > ThickestMm } => new Problem(
                $"The thickness is {reading.ThicknessMm:G6} mm, which no wall is.",
                "Correct the value, or its unit (--unit, or the header)."
            ),
            { Positions: { } positions } when !(positions.Count > 0 && positions.Values.Min() == reading.ThicknessMm) =>
                new Problem(
                    "The thickness is not that of the thinnest position.",
                    "Give the thinnest, or leave the thickness out."
                ),
            { Flaw: { } flaw } when !IsPossible(flaw) => new Problem(
                "The flaw has a size below zero, or is deeper than its wall.",
                "Correct its sizes."
            ),
            _ => ReadingColumns.Details.Check<ReadingDetails>(reading) ?? CheckPositions(reading.Positions),
        };

    /// <summary>Checks the values that a change gives. A new wall is checked as a reading is.</summary>
    public static Problem? CheckChange(ComponentChange change, ComponentDetails component)
    {
        var doubt = change is { Cancel: false, ThicknessMm: { } mm } ? CheckUnit(mm, component) : null;
        return change switch
        {
            // An engineer may well correct a reading to a very thin one.
            { Kind: ChangeKind.Correct, ThicknessMm: { } thin } when IsTooThin(thin, component) => CheckDetails(change),
            _ when doubt is not null => new Problem(doubt, "Correct the value, or its unit."),
            _ => CheckDetails(change),
        };
    }

    private static Problem? CheckDetails(ComponentChange change) =>
        ReadingColumns
            .Details.Select(field => field.Check(field.Correction?.Get(change)))
            .FirstOrDefault(problem => problem is not null);

    /// <summary>Says why a thickness looks like another unit, or gives null. It may be true all the same, so the user can confirm it.</summary>
    public static string? CheckUnit(double thicknessMm, ComponentDetails? component)
    {
        var (least, most) = UsualRange(component);
        return thicknessMm >= least && thicknessMm <= most
            ? null
            : $"{thicknessMm:G6} mm looks like the wrong unit"
                + (
                    component?.NominalMm is { } wall
                        ? $" for a nominal wall of {wall:G6} mm."
                        : $": without a nominal wall, {least:G3} to {most:G3} mm is expected."
                );
    }

    public static bool IsTooThin(double thicknessMm, ComponentDetails? component) =>
        thicknessMm < UsualRange(component).Least;

    public static Problem? CheckPositions(IReadOnlyDictionary<string, double>? positions)
    {
        if (positions is null)
        {
            return null;
        }

        if (positions.Count > MostPositions || positions.Values.Any(mm => mm is not (> 0 and <= ThickestMm)))
        {
            return new Problem(
                $"A reading may have at most {MostPositions} positions, each with a wall above zero.",
                "Leave out those that were not read."
            );
        }

        return positions
            .Keys.Select(name => TextRules.CheckName(name, "position"))
            .FirstOrDefault(problem => problem is not null);
    }

    private static bool IsPossible(Flaw flaw) =>
        flaw is { DepthMm: >= 0, WallMm: <= ThickestMm, LengthMm: null or >= 0, WidthMm: null or >= 0 }
        && flaw.DepthMm < flaw.WallMm;

    private static (double Least, double Most) UsualRange(ComponentDetails? component) =>
        component switch
        {
            { NominalMm: { } nominal } => (LeastShareOfNominal * nominal, MostTimesNominal * nominal),
            { MinimumMm: > 0 and var minimum } => (
                Math.Min(UsualThinnestMm, LeastShareOfMinimum * minimum),
                Math.Max(UsualThickestMm, MostTimesMinimum * minimum)
            ),
            _ => (UsualThinnestMm, UsualThickestMm),
        };
}
