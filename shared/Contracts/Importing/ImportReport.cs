using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Importing;

/// <summary>What an import stored or, in a preview, would store.</summary>
/// <param name="Findings">At most 1,000 of each severity. <paramref name="Counts"/> has the totals.</param>
/// <param name="Sample">The first new readings, as they are stored.</param>
public sealed record ImportReport(
    ImportCounts Counts,
    IReadOnlyList<SheetMapping> Mapping,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<Reading> Sample
)
{
    /// <summary>The id by which it can be withdrawn. Null if nothing was stored.</summary>
    public Guid? Id { get; init; }

    /// <summary>For <c>GET /api/v1/status?position=</c>.</summary>
    public long Position { get; init; }

    /// <summary>It is a preview.</summary>
    public bool DryRun { get; init; }

    /// <summary>The errors keep all of it from being stored.</summary>
    public bool Refused { get; init; }

    /// <summary>What the files' components still lack for a full assessment.</summary>
    public IReadOnlyList<DataGap> Gaps { get; init; } = [];

    /// <summary>How a listing's features match those of earlier runs: the doubtful ones first, and at most 5,000.</summary>
    public IReadOnlyList<FeatureMatch> Matches { get; init; } = [];
}

/// <param name="Components">How many lack it.</param>
/// <param name="Lacking">Such as "a minimum wall".</param>
public sealed record DataGap(int Components, string Lacking, string Effect, string Remedy)
{
    public override string ToString() =>
        $"{Components:N0} {(Components == 1 ? "component lacks" : "components lack")} {Lacking}. {Effect} {Remedy}";
}

public sealed record ImportCounts
{
    /// <summary>Rows under the headers of the readings, apart from empty ones.</summary>
    public int Rows { get; init; }

    public int NewReadings { get; init; }

    /// <summary>Readings that are stored already, or that the file repeats under one id.</summary>
    public int Duplicates { get; init; }

    /// <summary>Cells that are empty, zero, or marked as not read.</summary>
    public int NoReading { get; init; }

    /// <summary>Readings that gave way to a thinner position of the same location.</summary>
    public int ThickerPositions { get; init; }

    /// <summary>Readings that were left out for being later than the as-of date.</summary>
    public int AfterAsOf { get; init; }

    /// <summary>New entries that may mean a hole.</summary>
    public int PossibleHoles { get; init; }

    /// <summary>Rows of an in-line inspection's listing that give no metal loss.</summary>
    public int NotMetalLoss { get; init; }

    public int NewComponents { get; init; }

    public int RevisedComponents { get; init; }

    public int NewEquipment { get; init; }

    public int RevisedEquipment { get; init; }

    public int NewInspections { get; init; }

    /// <summary>Of walls, on a shutdown's sheet.</summary>
    public int NewReplacements { get; init; }

    /// <summary>Operating windows that are new or changed.</summary>
    public int NewWindows { get; init; }

    public int ProcessSamples { get; init; }

    /// <summary>Their summaries that say something new: one for each tag and day.</summary>
    public int NewProcessDays { get; init; }

    public bool SettingsChanged { get; init; }

    public int Errors { get; init; }

    public int Warnings { get; init; }
}

/// <summary>An import that is under way.</summary>
/// <param name="Stage">One of <c>waiting</c>, <c>reading</c>, <c>checking</c>, <c>storing</c> and <c>indexing</c>.</param>
/// <param name="Done">Facts written so far, of <paramref name="Total"/>. Both are 0 before the storing starts.</param>
public sealed record ImportProgress(Guid Id, string Files, string Stage, int Done, int Total)
{
    public override string ToString() =>
        Stage == "storing" ? $"{Files}: storing, {Done:N0} of {Total:N0} facts" : $"{Files}: {Stage}";
}

/// <param name="Withdrawn">Null while it stands.</param>
public sealed record ImportRecord(ImportRecorded Import, ImportWithdrawn? Withdrawn);

/// <summary>The plant's imports, newest first.</summary>
public sealed record ImportList(IReadOnlyList<ImportRecord> Imports, IReadOnlyList<ImportProgress> Running);

/// <summary>Why something is taken back or set aside, in a person's words.</summary>
public sealed record ReasonGiven(string Reason);

public sealed record MappingList(IReadOnlyList<MappingSaved> Mappings);
