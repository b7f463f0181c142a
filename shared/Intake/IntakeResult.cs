using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake;

/// <summary>The facts in a study's files. Refused rows are left out of them, and named in the findings.</summary>
internal sealed record IntakeResult
{
    private const int ErrorsInMessage = 20;

    /// <summary>Every component that the files name, with their values laid over <see cref="IntakeOptions.Known"/>.</summary>
    public required IReadOnlyList<ComponentDetails> Components { get; init; }

    /// <summary>The ids of the components that the files describe, rather than merely name beside a reading.</summary>
    public required IReadOnlySet<string> Described { get; init; }

    /// <summary>What the files say of the components that are stored already.</summary>
    public required IReadOnlyList<ComponentDetails> Stated { get; init; }

    public required IReadOnlyList<Reading> Readings { get; init; }

    /// <summary>The entries that may mean a hole.</summary>
    public required IReadOnlyList<WallConcern> Concerns { get; init; }

    /// <summary>The readings that the files mark as void. They have no ids.</summary>
    public required IReadOnlyList<Reading> Voided { get; init; }

    /// <summary>
    /// The components whose stored readings could change this result. See <see cref="IntakeOptions.Stored"/>.
    /// </summary>
    public required IReadOnlySet<string> NeedsHistory { get; init; }

    /// <summary>Where the readings stand whose ids the file gave. The other ids come from the content.</summary>
    public required IReadOnlyDictionary<string, (string? Sheet, int Row)> GivenIds { get; init; }

    /// <summary>At most <see cref="FindingLog.KeptPerSeverity"/> of each severity. <see cref="Counts"/> has the totals.</summary>
    public required IReadOnlyList<Finding> Findings { get; init; }

    /// <summary>How each sheet's columns were understood.</summary>
    public required IReadOnlyList<SheetMapping> Mapping { get; init; }

    /// <summary>For each run of a pipeline that an earlier run has seen.</summary>
    public required IReadOnlyList<FeatureMatch> Matches { get; init; }

    public required IntakeCounts Counts { get; init; }

    public IEnumerable<Finding> Warnings => Findings.Where(finding => finding.Severity == Severity.Warning);

    public bool IsRefused(bool keepGoodRows = false) =>
        keepGoodRows ? Findings.Any(finding => finding.Severity == Severity.Fatal) : Counts.Errors > 0;

    /// <param name="keepGoodRows">Refuse only for a fault that puts a whole file in doubt.</param>
    public IntakeResult ThrowIfRefused(bool keepGoodRows = false)
    {
        if (IsRefused(keepGoodRows))
        {
            throw new RefusedException(Summarise(Findings, Counts.Errors));
        }

        return this;
    }

    /// <summary>The first errors, one to a line, and how many more there are.</summary>
    public static string Summarise(IEnumerable<Finding> findings, int errors)
    {
        var lines = findings
            .Where(finding => finding.Severity >= Severity.Error)
            .OrderByDescending(finding => finding.Severity)
            .Take(ErrorsInMessage)
            .Select(finding => finding.ToString())
            .ToList();
        return string.Join(
            '\n',
            errors > lines.Count ? [.. lines, $"There are {errors - lines.Count:N0} more errors."] : lines
        );
    }
}

/// <summary>Each thickness cell is one of: a reading, no reading, a repeat, a thicker position, or refused.</summary>
internal sealed record IntakeCounts
{
    /// <summary>Rows under the headers of the readings, apart from empty ones.</summary>
    public int Rows { get; set; }

    public int Readings { get; set; }

    /// <summary>Cells that are empty, zero, or marked as not read.</summary>
    public int NoReading { get; set; }

    /// <summary>Readings whose id and content an earlier row has.</summary>
    public int Repeats { get; set; }

    /// <summary>Readings that gave way to a thinner position of the same location.</summary>
    public int ThickerPositions { get; set; }

    /// <summary>Rows of a listing that give no metal loss.</summary>
    public int NotMetalLoss { get; set; }

    public int Errors { get; set; }

    public int Warnings { get; set; }
}
