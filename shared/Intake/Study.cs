using RbiPlatform.Intake.Readings;
using RbiPlatform.Intake.Register;

namespace RbiPlatform.Intake;

/// <summary>What has been gathered from a study's files so far.</summary>
internal sealed class Study
{
    public Study(IntakeOptions options)
    {
        Options = options;
        Book = new ComponentBook(options.Known, Log);
        Readings = new ReadingList(Counts, Log);
    }

    public IntakeOptions Options { get; }

    public FindingLog Log { get; } = new();

    public IntakeCounts Counts { get; } = new();

    public List<SheetMapping> Mapping { get; } = [];

    public ComponentBook Book { get; }

    public ReadingList Readings { get; }

    public IntakeResult ToResult() =>
        new IntakeResult
        {
            Components = [.. Book.Listed.Select(entry => entry.Details)],
            Described = Book.Listed.Where(entry => entry.IsDescribed).Select(entry => entry.Id).ToHashSet(),
            Readings = Readings.Readings,
            GivenIds = Readings.GivenIds,
            Findings = Log.Findings,
            Mapping = Mapping,
            Counts = Counts with
            {
                Errors = Log.Count(Severity.Error) + Log.Count(Severity.Fatal),
                Warnings = Log.Count(Severity.Warning),
            },
        };
}
