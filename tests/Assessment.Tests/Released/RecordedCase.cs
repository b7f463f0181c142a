using System.Globalization;
using System.IO.Compression;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Futures;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>A simulated history, the questions to ask of it, and the answers of one release's own build.</summary>
internal sealed partial record RecordedCase(string Id, DateOnly AsOf, IReadOnlyList<CaseFact> Facts)
{
    public PlantCampaignTerms? Campaign { get; init; }

    public DesignRequest? Design { get; init; }

    public OutlookRequest? Outlook { get; init; }

    /// <summary>Set where the campaign's whole scope is asked for.</summary>
    public IReadOnlyList<ScopePin>? Pins { get; init; }

    /// <summary>Those of the first wall's charts. They are long, so few cases do.</summary>
    public bool AsksForCurves { get; init; }

    /// <summary>By the name of the question.</summary>
    public JsonObject? Results { get; init; }

    public static List<RecordedCase> Load(string path)
    {
        using var file = new BrotliStream(File.OpenRead(path), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<List<RecordedCase>>(file, ProductJson.Stored)!;
    }

    public static void Save(string path, IEnumerable<RecordedCase> cases)
    {
        // A replay compares nine digits. The last five of a double are noise, and would be a third of the file.
        var json = LongNumber()
            .Replace(JsonSerializer.Serialize(cases, ProductJson.Stored), number =>
                double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("G12", CultureInfo.InvariantCulture)
            );
        using var file = new BrotliStream(File.Create(path), new BrotliCompressionOptions { Quality = 10 });
        file.Write(Encoding.UTF8.GetBytes(json));
    }

    [GeneratedRegex(@"(?<=[:,\[])-?\d+\.\d{11,}(E[+-]\d+)?(?=[,\]}])")]
    private static partial Regex LongNumber();
}

/// <summary>A fact in its stored form.</summary>
internal sealed record CaseFact(string Stream, string Kind, JsonElement Data)
{
    public static IReadOnlyDictionary<string, Type> Kinds { get; } =
        Discovery.TypesOf<Fact>(typeof(Fact).Assembly).ToDictionary(NameOf);

    public static CaseFact Of(string stream, Fact fact) =>
        new(
            stream,
            NameOf(fact.GetType()),
            JsonSerializer.SerializeToElement(fact, fact.GetType(), ProductJson.Stored)
        );

    public Fact Read() => (Fact)Data.Deserialize(Kinds[Kind], ProductJson.Stored)!;

    private static string NameOf(Type fact) => fact.GetCustomAttribute<StoredAsAttribute>()!.Name;
}
