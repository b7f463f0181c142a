using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Judgements;

/// <summary>The columns of a sheet of judgements, for the commands that need no server.</summary>
internal static class JudgementColumns
{
    public static readonly Field Threat = new("threat", "Threat", Quantity.Text)
    {
        Help = "A threat or a task, or the name of a threat of your own.",
    };

    public static readonly Field Verdict = new("verdict", "Verdict", Quantity.Text)
    {
        Help = "Credible, ruled-out, accepted, deferred or on-stream.",
        Choices = Choices.Spelt(
            Verdicts.Credible,
            Verdicts.RuledOut,
            $"{Verdicts.Accepted}: assessed",
            Verdicts.Deferred,
            Verdicts.OnStream
        ),
    };

    public static readonly Field Susceptibility = new("susceptibility", "Susceptibility", Quantity.Text)
    {
        Help = "For a credible kind of cracking, or a threat of your own.",
        Choices = Choices.Spelt("low: L", "medium: M", "high: H"),
    };

    public static readonly Field Until = new("until", "Until", Quantity.Date)
    {
        Help = "The end of a deferral or an acceptance.",
    };

    public static readonly Field Technique = new("technique", "Technique", Quantity.Text)
    {
        Help = "For a threat of your own.",
    };

    public static readonly Field Interval = new("interval_years", "Interval, years", Quantity.Number)
    {
        Help = "For a threat of your own.",
        Bounds = new Bounds(0.01, 30),
    };

    public static readonly Field Date = new("date", "Date", Quantity.Date)
    {
        Help = "The day on which it was given. Without it, the as-of date is taken.",
    };

    public static readonly Field Reason = new("reason", "Reason", Quantity.Text) { Help = "It is required." };

    public static IReadOnlyList<Field> All { get; } =
    [InspectionColumns.Equipment, Threat, Verdict, Susceptibility, Until, Technique, Interval, Date, Reason];

    public static ThreatJudgement Read(IReadOnlyDictionary<Field, object?> row)
    {
        string? Text(Field field) => (string?)row.GetValueOrDefault(field);

        return new ThreatJudgement(
            Text(InspectionColumns.Equipment) ?? "",
            Text(Threat) ?? "",
            Text(Verdict) ?? "",
            Text(Reason) ?? ""
        )
        {
            Susceptibility = Text(Susceptibility),
            Until = (DateOnly?)row.GetValueOrDefault(Until),
            Technique = Text(Technique),
            IntervalYears = (double?)row.GetValueOrDefault(Interval),
            Date = (DateOnly?)row.GetValueOrDefault(Date),
        };
    }
}
