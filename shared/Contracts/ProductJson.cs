using System.Text.Json;
using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts;

/// <summary>The product's JSON conventions. None of them can write NaN or infinity.</summary>
internal static class ProductJson
{
    /// <summary>For results: what cannot be given is an explicit null.</summary>
    public static JsonSerializerOptions Results { get; } =
        new(JsonSerializerDefaults.Web) { NumberHandling = JsonNumberHandling.Strict };

    /// <summary>For what is stored: nulls are left out.</summary>
    public static JsonSerializerOptions Stored { get; } =
        new(Results)
        {
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            AllowOutOfOrderMetadataProperties = true,
        };

    /// <summary>For files that people write: comments are allowed, and a misspelt key is an error rather than a default.</summary>
    public static JsonSerializerOptions Strict { get; } =
        new(Results)
        {
            PropertyNameCaseInsensitive = false,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            RespectNullableAnnotations = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            AllowTrailingCommas = true,
        };
}
