using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Assessment.Operating;

internal static class ProcessWording
{
    public static string Value(double value, OperatingWindow window) =>
        $"{(Math.Abs(value) < 1_000 ? $"{value:G4}" : $"{value:0.#}")} {window.Unit}".TrimEnd();

    public static string Length(double days) =>
        days switch
        {
            < 1 / 12.0 => Format.Count((int)Math.Ceiling(days * DaySummary.MinutesInDay), "minute"),
            < 1 => $"{24 * days:0.#} hours",
            < 1.05 => "1 day",
            _ => $"{days:0.#} days",
        };

    /// <summary>Such as "at most 20 ppm".</summary>
    public static string Limits(OperatingWindow window) =>
        window switch
        {
            { Low: { } low, High: { } high } => $"{low:G6} to {Value(high, window)}",
            { Low: { } low } => $"at least {Value(low, window)}",
            _ => $"at most {Value(window.High!.Value, window)}",
        };

    public static string State(Excursion excursion) =>
        excursion switch
        {
            { Outlasts: false } => "Allowed",
            { Closed: not null } => "Closed",
            { IsRunning: true } => "Running",
            _ => "Open",
        };

    public static string Allowance(OperatingWindow window) =>
        window.AllowedDays == 0 ? "may not be passed at all" : $"may be passed for {Length(window.AllowedDays)}";

    public static string Places(OperatingWindow window) => string.Join("; ", window.Circuits.Concat(window.Equipment));

    public static string Sentence(Excursion excursion, OperatingWindow window)
    {
        var length = $"{(excursion.IsEstimated ? "at most " : "")}{Length(excursion.Days)}";
        var assumed =
            excursion.AssumedDays == 0
                ? ""
                : $" It is taken to have gone on through {Format.Count(excursion.AssumedDays, "day")} without data.";
        return $"{window.Tag} {(excursion.IsRunning ? "has been" : "was")} outside its window ({Limits(window)}) for {length} from {excursion.From.Iso()}, "
            + $"and reached {Value(excursion.Worst, window)}.{assumed}";
    }

    /// <summary>What people have decided of a tag, newest first.</summary>
    public static List<EquipmentRecord> Records(PlantProcess process, string tag)
    {
        var ids = process
            .Records.SelectMany(entry => (entry.Fact as WindowsSet)?.Windows ?? [])
            .Where(window => OperatingWindow.TagNames.Equals(window.Tag, tag))
            .Select(window => window.Id)
            .ToHashSet();

        IEnumerable<string> Sentences(EquipmentEntry entry) =>
            entry.Fact switch
            {
                WindowsSet set => set.Windows.Where(window => ids.Contains(window.Id)).Select(Describe),
                WindowRemoved removed when ids.Contains(removed.Window) => [$"The window {removed.Window} is removed."],
                PeriodMarked { Period: var period } when OperatingWindow.TagNames.Equals(period.Tag, tag) =>
                [
                    Describe(period),
                ],
                ExcursionsClosed closed => closed
                    .Excursions.Where(one => ids.Contains(one.Window))
                    .Take(Problem.MostListed)
                    .Select(one => $"The excursion from {one.From.Iso()} is closed."),
                _ => [],
            };

        return
        [
            .. from entry in process.Records.Reverse()
            let text = string.Join(' ', Sentences(entry))
            where text.Length > 0
            select new EquipmentRecord(
                entry.Fact.Record,
                entry.Fact.Recorded,
                text,
                entry.Fact.Reason,
                entry.Withdrawal?.Fact.Recorded
            ),
        ];
    }

    private static string Describe(OperatingWindow window) =>
        $"The window {window.Id} is {Limits(window)} for {Places(window)}, and {Allowance(window)}.";

    private static string Describe(MarkedPeriod period) =>
        $"{(period.Kind == PeriodKinds.Faulty ? "The instrument is faulty" : "The plant is shut down")} from {period.From.Iso()} to {period.To.Iso()}.";
}
