using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Importing;

/// <summary>Something that the user should know about a row, or about a whole file when there is no row.</summary>
/// <param name="Row">As a spreadsheet program numbers it. In JSON, the item's place, from 1.</param>
public sealed record Finding(string File, string? Sheet, int? Row, Severity Severity, string Cause, string Remedy)
{
    public override string ToString() =>
        $"{File}{(Sheet is null ? "" : $", sheet {Sheet}")}{(Row is null ? "" : $", row {Row}")}: {Cause} {Remedy}".TrimEnd();
}

[JsonConverter(typeof(JsonStringEnumConverter<Severity>))]
public enum Severity
{
    [JsonStringEnumMemberName("note")]
    Note,

    [JsonStringEnumMemberName("warning")]
    Warning,

    /// <summary>The row is refused.</summary>
    [JsonStringEnumMemberName("error")]
    Error,

    /// <summary>The file is refused, good rows and all.</summary>
    [JsonStringEnumMemberName("fatal")]
    Fatal,
}
