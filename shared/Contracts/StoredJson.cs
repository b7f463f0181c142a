using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Contracts.Handovers;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts;

/// <summary>
/// Writes the same bytes as <see cref="ProductJson.Stored"/>. For what is stored by the thousand it uses generated code,
/// which is quicker and can be precompiled. It does not read: generated readers lose the defaults of init properties.
/// </summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Serialization,
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull
)]
[JsonSerializable(typeof(ComponentRegistered))]
[JsonSerializable(typeof(WallMeasured))]
[JsonSerializable(typeof(PosteriorHandover))]
[JsonSerializable(typeof(ForecastHandover))]
[JsonSerializable(typeof(ProposalHandover))]
[JsonSerializable(typeof(EquipmentWall))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    public static byte[] Write(object value) => Write(value, value.GetType());

    public static byte[] Write(object value, Type shape) =>
        Default.GetTypeInfo(shape) is { } generated
            ? JsonSerializer.SerializeToUtf8Bytes(value, generated)
            : JsonSerializer.SerializeToUtf8Bytes(value, shape, ProductJson.Stored);
}
