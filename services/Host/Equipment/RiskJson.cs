using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Host.Equipment;

/// <summary>
/// Writes a long ranking with one piece of equipment on each line. The pieces are most of the work, so all cores write them.
/// </summary>
internal sealed class RiskJson : JsonConverter<IReadOnlyList<EquipmentAssessment>>
{
    /// <summary>A shorter ranking is indented, for people to read.</summary>
    private const int FewestPieces = 1_000;

    private const int PiecesAtOnce = 500;

    private static readonly JsonSerializerOptions Json = new(ProductJson.Results) { Converters = { new RiskJson() } };

    public static bool TryWrite(Stream stream, PlantRisk risk)
    {
        if (risk.Equipment.Count < FewestPieces)
        {
            return false;
        }

        using var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true });
        JsonSerializer.Serialize(writer, risk, Json);
        return true;
    }

    public override IReadOnlyList<EquipmentAssessment> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => throw new NotSupportedException();

    public override void Write(
        Utf8JsonWriter writer,
        IReadOnlyList<EquipmentAssessment> value,
        JsonSerializerOptions options
    )
    {
        writer.WriteStartArray();
        foreach (var page in value.Chunk(PiecesAtOnce))
        {
            foreach (var line in InParallel.Map(page, LineOf))
            {
                writer.WriteRawValue(line, skipInputValidation: true);
            }

            writer.Flush();
        }

        writer.WriteEndArray();
    }

    private static byte[] LineOf(EquipmentAssessment piece) =>
        [(byte)'\n', .. JsonSerializer.SerializeToUtf8Bytes(piece, ProductJson.Results)];
}
