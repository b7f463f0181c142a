using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Importing;

/// <summary>How the columns of one sheet were understood.</summary>
/// <param name="Layout">One of <c>long</c>, <c>dates-across</c>, <c>positions</c>, <c>grid</c>, <c>listing</c>, <c>sensors-across</c>, <c>register</c>, <c>equipment-list</c> and <c>unknown</c>.</param>
public sealed record SheetMapping(
    string File,
    string? Sheet,
    int HeaderRow,
    string Layout,
    IReadOnlyList<MappedColumn> Columns
);

/// <param name="Meaning">A standard column name such as <c>thickness_in</c>, or <c>attribute</c> or <c>ignore</c>.</param>
public sealed record MappedColumn(string Header, string Meaning)
{
    /// <summary>Its first few values.</summary>
    public IReadOnlyList<string> Samples { get; init; } = [];

    /// <summary>Set where the file is refused until the mapping says what this column is.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Doubt { get; init; }
}
