namespace RbiPlatform.Contracts.Importing;

/// <summary>Files were imported. Each fact that they brought names this id.</summary>
/// <param name="After">The position of history just before it.</param>
[StoredAs("import_recorded")]
public sealed record ImportRecorded(
    Guid Id,
    IReadOnlyList<ImportedFile> Files,
    ImportCounts Counts,
    long After,
    Stamp Recorded
) : Fact(Recorded);

/// <param name="Sha256">In hexadecimal, to tell later which file it was.</param>
public sealed record ImportedFile(string Name, string Sha256);

/// <summary>An import was taken back. Each fact that undoes it names its id as well.</summary>
/// <param name="Readings">How many were withdrawn.</param>
/// <param name="Components">How many were withdrawn, or got their earlier register row back.</param>
/// <param name="Kept">What could not be undone, because later work rests on it.</param>
[StoredAs("import_withdrawn")]
public sealed record ImportWithdrawn(
    Guid Id,
    string Reason,
    int Readings,
    int Components,
    IReadOnlyList<string> Kept,
    Stamp Recorded
) : Fact(Recorded);

/// <summary>Meanings for a contractor's or a gauge's headers were saved under a name. Saving none removes the name.</summary>
[StoredAs("mapping_saved")]
public sealed record MappingSaved(string Name, IReadOnlyDictionary<string, string> Meanings, Stamp Recorded)
    : Fact(Recorded);
