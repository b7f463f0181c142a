using RbiPlatform.Contracts.Plant;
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
        Holes = new PossibleHoles(Log, options.Today);
    }

    public IntakeOptions Options { get; }

    public FindingLog Log { get; } = new();

    public IntakeCounts Counts { get; } = new();

    public List<SheetMapping> Mapping { get; } = [];

    public ComponentBook Book { get; }

    public ReadingList Readings { get; }

    public PossibleHoles Holes { get; }

    /// <summary>The readings that the files mark as void.</summary>
    public List<Reading> Voided { get; } = [];

    /// <summary>The readings that were refused as too thin.</summary>
    public List<Reading> Doubted { get; } = [];

    /// <summary>Those that an earlier pass doubted, but that their histories lead to.</summary>
    public IReadOnlySet<(string Component, DateOnly Date, double Mm)> Vouched { get; init; } =
        new HashSet<(string, DateOnly, double)>();

    public HashSet<string> NeedsHistory { get; } = [];

    public List<FeatureMatch> Matches { get; } = [];

    /// <summary>The features for which the user's matches were used.</summary>
    public HashSet<string> StatedMatches { get; } = [];

    public IEnumerable<Reading> StoredReadings(string component) => Options.Stored?[component] ?? [];

    public IntakeResult ToResult() =>
        new IntakeResult
        {
            Components = [.. Book.Listed.Select(entry => entry.Details)],
            Described = Book.Listed.Where(entry => entry.IsDescribed).Select(entry => entry.Id).ToHashSet(),
            Stated = [.. Book.Listed.Where(entry => entry.IsStored).Select(entry => entry.Stated)],
            Readings = Readings.Readings,
            GivenIds = Readings.GivenIds,
            Concerns = Holes.Concerns,
            Voided = Voided,
            NeedsHistory = NeedsHistory,
            Findings = Log.Findings,
            Mapping = Mapping,
            Matches = Matches,
            Counts = Counts with
            {
                Errors = Log.Count(Severity.Error) + Log.Count(Severity.Fatal),
                Warnings = Log.Count(Severity.Warning),
            },
        };
}
