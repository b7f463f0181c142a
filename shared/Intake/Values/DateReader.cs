using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Intake.Values;

/// <summary>Reads the dates of one file, with one order of day and month for all of them.</summary>
/// <param name="allDates">Every date cell of the file, which is enumerated only if some date depends on the order.</param>
internal sealed class DateReader(
    IEnumerable<(string Text, int Row)> allDates,
    IntakeOptions options,
    bool countsFrom1904
)
{
    private const int CacheSize = 100_000;

    private readonly Dictionary<string, DateText?> parsed = [];
    private DateOrder? order = options.DateOrder;

    public Problem? Read(string text, int row, out DateOnly date)
    {
        date = default;
        if (Parse(text) is not { } spelling || spelling == default)
        {
            return new Problem(
                $"{Problem.Quote(text)} is not a date.",
                "Give the day, month and year, such as 2024-03-15."
            );
        }

        if (spelling.DayFirst != spelling.MonthFirst)
        {
            order ??= Settle()
                ?? throw new UnreadableFileException(
                    $"{Problem.Quote(text)} may be {spelling.DayFirst:d MMMM yyyy} or {spelling.MonthFirst:d MMMM yyyy}, and no other date in the file shows which.",
                    "Say which with --date-order dmy or --date-order mdy.",
                    row
                );
        }

        if ((order == DateOrder.Mdy ? spelling.MonthFirst : spelling.DayFirst) is not { } day)
        {
            return new Problem(
                $"{Problem.Quote(text)} is not a date with the {(order == DateOrder.Mdy ? "month" : "day")} first.",
                "Correct it, or change --date-order."
            );
        }

        date = day;
        return null;
    }

    private DateOrder? Settle()
    {
        (DateOrder Order, string Text, int Row)? proof = null;
        foreach (var (text, row) in allDates)
        {
            if (Parse(text)?.Proves is not { } proved)
            {
                continue;
            }

            proof ??= (proved, text, row);
            if (proof.Value.Order != proved)
            {
                throw new UnreadableFileException(
                    $"{Problem.Quote(text)} and {Problem.Quote(proof.Value.Text)} in row {proof.Value.Row} have day and month in opposite orders.",
                    "Write all dates one way. To list the rows that differ, use --date-order dmy or mdy.",
                    row
                );
            }
        }

        return proof?.Order;
    }

    private DateText? Parse(string text)
    {
        if (!parsed.TryGetValue(text, out var spelling))
        {
            if (parsed.Count == CacheSize)
            {
                parsed.Clear();
            }

            parsed[text] = spelling = DateText.Parse(text, options.Today.Year, countsFrom1904);
        }

        return spelling;
    }
}
