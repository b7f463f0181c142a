using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Plant;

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
) : Fact(Recorded)
{
    /// <summary>The meanings that its mapping gave. Later imports remember which columns are not a reading.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Mapping { get; init; }

    /// <summary>The matches that an engineer gave for a listing's features.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Matches { get; init; }
}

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
) : Fact(Recorded)
{
    /// <summary>How many pieces of equipment it had named. Null if none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Equipment { get; init; }
}

/// <summary>Meanings for a contractor's or a gauge's headers were saved under a name. Saving none removes the name.</summary>
[StoredAs("mapping_saved")]
public sealed record MappingSaved(string Name, IReadOnlyDictionary<string, string> Meanings, Stamp Recorded)
    : Fact(Recorded);

/// <summary>A page of what an import's files held, and history had already. It stays if an earlier import is withdrawn.</summary>
[StoredAs("import_repeated")]
public sealed record ImportRepeated(Guid Id, Stamp Recorded) : Fact(Recorded)
{
    /// <summary>By component, the ids of readings and concerns.</summary>
    public IReadOnlyDictionary<string, List<string>> Entries { get; init; } = new Dictionary<string, List<string>>();

    /// <summary>Those of the readings whose details differ from the stored ones, as the files have them.</summary>
    public IReadOnlyList<Reading> Variants { get; init; } = [];

    /// <summary>What an engineer's files say of components that were registered already, even if that is only the id.</summary>
    public IReadOnlyList<ComponentDetails> Rows { get; init; } = [];

    /// <summary>The settings file, if it was the one in force.</summary>
    public string? Settings { get; init; }
}
