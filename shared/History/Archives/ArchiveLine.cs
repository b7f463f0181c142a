using System.Text.Json;

namespace RbiPlatform.History.Archives;

/// <summary>
/// One line of an archive, which is JSON Lines: a header, every fact of each store in order, the images, any keys and
/// answers, and a seal.
/// </summary>
internal sealed record ArchiveLine
{
    public const string FormatName = "rbi-history";
    public const int CurrentVersion = 2;

    /// <summary>The schemas that hold an event store.</summary>
    public static readonly string[] Stores = ["ingestion", "design"];

    public string? Format { get; init; }

    public int? Version { get; init; }

    public string? Store { get; init; }

    public long? Position { get; init; }

    public string? Stream { get; init; }

    public string? Type { get; init; }

    public DateTimeOffset? Appended { get; init; }

    public JsonElement? Data { get; init; }

    /// <summary>A row of the table of API keys, which holds their hashes only.</summary>
    public JsonElement? Key { get; init; }

    /// <summary>The private key that signs evidence. Only a backup has it.</summary>
    public byte[]? SigningKey { get; init; }

    /// <summary>A row of readings that were acknowledged, and still waited for an import to end.</summary>
    public JsonElement? Inbox { get; init; }

    /// <summary>
    /// A row of <see cref="CommandJournal"/>. Only a backup has these. The line also names a store, because release 0.2.0
    /// passes over the lines of a store that it does not know, and takes any other new line for damage.
    /// </summary>
    public JsonElement? Answer { get; init; }

    /// <summary>A photo or a drawing.</summary>
    public byte[]? Image { get; init; }

    /// <summary>On the last line: of all the bytes before it.</summary>
    public string? Sha256 { get; init; }
}

/// <param name="Facts">Of all stores.</param>
internal sealed record ArchiveSummary(long Facts, int Keys);
