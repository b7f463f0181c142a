using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>A jacket's settings as a file holds them, under one key.</summary>
internal sealed partial record JacketSettingsFile([property: JsonRequired] JacketSettings Jacket)
{
    public const string Manual = "docs/reference/jacket-files.md";

    private static readonly JsonSerializerOptions Indented = new(ProductJson.Stored)
    {
        WriteIndented = true,
        NewLine = "\n",
    };

    public static JacketSettings Parse(string json, string source) =>
        StrictJson.Parse<JacketSettingsFile>(json, source, Manual).Jacket;

    /// <summary>Every value, with each row of a table on one line.</summary>
    public static string Write(JacketSettings settings) =>
        InnermostList()
            .Replace(JsonSerializer.Serialize(new JacketSettingsFile(settings), Indented), list =>
                $"[{string.Join(", ", list.Groups[1].Value.Split(',', StringSplitOptions.TrimEntries))}]"
            );

    [GeneratedRegex(@"\[([^\[\]{}]*)\]")]
    private static partial Regex InnermostList();
}
