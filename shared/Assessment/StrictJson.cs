using System.Text.Json;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment;

/// <summary>Reads JSON that a person wrote, and refuses it in their terms rather than the serializer's.</summary>
internal static partial class StrictJson
{
    private static readonly JsonSerializerOptions Options = new(ProductJson.Strict)
    {
        AllowDuplicateProperties = false,
    };

    /// <param name="source">What a refusal calls the text, such as its file's name.</param>
    /// <param name="page">The page of the manual that lists the keys.</param>
    public static T Parse<T>(string json, string source, string page)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(json.TrimStart('\uFEFF'), Options)
                ?? throw new JsonException("It is null.");
        }
        catch (JsonException error)
        {
            var key = error.Path?.TrimStart('$', '.') is { Length: > 0 } path ? $"'{path}'" : "the top level";
            var cause = error switch
            {
                { InnerException: JsonException syntax } =>
                    $"this is not valid JSON. {syntax.Message.Split(" LineNumber")[0].TrimEnd('.')}",
                _ when error.Message.Contains("could not be mapped", StringComparison.Ordinal) => $"{key} is unknown",
                _ when error.Message.StartsWith("Duplicate", StringComparison.Ordinal) => $"{key} is given twice",
                _ when Missing().Match(error.Message) is { Success: true } missing =>
                    $"{key} needs {missing.Groups[1]}",
                _ => $"{key} has a value that it cannot take",
            };
            throw new RefusedException(
                $"{source}, line {error.LineNumber + 1 ?? 1}: {cause}. {page} lists the keys and their values."
            );
        }
    }

    [GeneratedRegex("missing required properties[^:]*: ([^.]+)")]
    private static partial Regex Missing();
}
