using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using RbiPlatform.Contracts;

namespace RbiPlatform.Assessment.Settings;

/// <summary>A settings file: values for the whole plant, and under <c>circuits</c>, overrides for single circuits.</summary>
internal sealed class PlantSettings
{
    private const string CircuitsKey = "circuits";

    private static readonly JsonSerializerOptions Options = new(ProductJson.Strict)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    private readonly string defaults;
    private readonly CircuitSettings plant;
    private readonly Dictionary<string, CircuitSettings> circuits = new(StringComparer.Ordinal);

    private PlantSettings(string json, string defaults)
    {
        Json = json;
        this.defaults = defaults;
        var root = ParseObject(json);
        FillIn(root, ParseObject(defaults));
        var overrides = root[CircuitsKey];
        root.Remove(CircuitsKey);
        plant = Bind(root, "");
        foreach (var (id, changes) in AsObject(overrides ?? new JsonObject(), CircuitsKey))
        {
            circuits[id] = Bind(Merged(root, AsObject(changes, $"{CircuitsKey}.{id}")), $"{CircuitsKey}.{id}.");
            new SettingsCheck($"{CircuitsKey}.{id}.").That(
                circuits[id].SeparateApprover == plant.SeparateApprover,
                "separateApprover",
                "be set for the whole plant"
            );
        }
    }

    public static PlantSettings Default { get; } = new("{}", "{}");

    /// <summary>The file as it was written.</summary>
    public string Json { get; }

    /// <summary>The values for circuits that override nothing.</summary>
    public CircuitSettings Plant => plant;

    public IEnumerable<string> OverriddenCircuits => circuits.Keys;

    /// <param name="defaults">A model version's own defaults, as a settings file. The newest has none.</param>
    /// <exception cref="RefusedException">The text is not JSON, or a key is unknown, or a value is out of range.</exception>
    public static PlantSettings Parse(string json, string defaults = "{}") => new(json.TrimStart('\uFEFF'), defaults);

    public CircuitSettings For(string circuit) => circuits.GetValueOrDefault(circuit, plant);

    /// <summary>These settings with others laid over them, key by key. A null takes a key out.</summary>
    public PlantSettings With(string changes) => new(Merged(changes), defaults);

    /// <summary>The same as a file, which is not checked.</summary>
    public string Merged(string changes) =>
        Merged(ParseObject(Json), ParseObject(changes))
            .ToJsonString(new JsonSerializerOptions { WriteIndented = true });

    /// <summary>The same, for one circuit only.</summary>
    public PlantSettings With(string circuit, string changes) =>
        With(new JsonObject { [CircuitsKey] = new JsonObject { [circuit] = ParseObject(changes) } }.ToJsonString());

    public static JsonObject ParseObject(string json)
    {
        try
        {
            var reading = new JsonDocumentOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
                AllowDuplicateProperties = false,
            };
            return JsonNode.Parse(json, documentOptions: reading) as JsonObject
                ?? throw new RefusedException("The settings must be one JSON object, such as {\"horizonYears\": 10}.");
        }
        catch (JsonException error)
        {
            throw new RefusedException(
                $"The settings are not valid JSON at line {error.LineNumber + 1 ?? 1}: {error.Message.Split(" LineNumber")[0]}"
            );
        }
    }

    private static JsonObject AsObject(JsonNode? node, string key) =>
        node as JsonObject ?? throw new RefusedException($"The setting '{key}' must be an object, in braces.");

    private static void FillIn(JsonObject values, JsonObject defaults)
    {
        foreach (var (key, fallback) in defaults)
        {
            if (!values.ContainsKey(key))
            {
                values[key] = fallback?.DeepClone();
            }
            else if (values[key] is JsonObject group && fallback is JsonObject groupDefaults)
            {
                FillIn(group, groupDefaults);
            }
        }
    }

    private static JsonObject Merged(JsonObject basis, JsonObject changes)
    {
        var merged = basis.DeepClone().AsObject();
        foreach (var (key, value) in changes)
        {
            if (value is null)
            {
                merged.Remove(key);
            }
            else
            {
                merged[key] = value is JsonObject inner
                    ? Merged(merged[key] as JsonObject ?? [], inner)
                    : value.DeepClone();
            }
        }

        return merged;
    }

    private static CircuitSettings Bind(JsonObject values, string scope)
    {
        // Setting the serializer up takes a tenth of a small command's time.
        if (values.Count == 0)
        {
            return new CircuitSettings();
        }

        RefuseUnknownKeys(values, Options.GetTypeInfo(typeof(CircuitSettings)), scope);
        try
        {
            var settings = values.Deserialize<CircuitSettings>(Options)!;
            settings.Validate(new SettingsCheck(scope));
            return settings;
        }
        catch (JsonException error)
        {
            throw new RefusedException(
                $"The setting '{scope}{error.Path?.TrimStart('$', '.')}' has the wrong kind of value. Numbers take no quotes; docs/reference/settings.md lists each key."
            );
        }
    }

    private static void RefuseUnknownKeys(JsonNode? node, JsonTypeInfo type, string scope)
    {
        if (node is JsonArray items && type.ElementType is { } element)
        {
            foreach (var item in items)
            {
                RefuseUnknownKeys(item, Options.GetTypeInfo(element), scope);
            }
        }
        else if (node is JsonObject values && type.Kind == JsonTypeInfoKind.Object)
        {
            foreach (var (key, value) in values)
            {
                var property = type.Properties.FirstOrDefault(known => known.Name == key)
                    ?? throw new RefusedException(
                        $"The setting '{scope}{key}' is unknown. The keys here are: {string.Join(", ", type.Properties.Select(known => known.Name))}."
                    );
                RefuseUnknownKeys(value, Options.GetTypeInfo(property.PropertyType), $"{scope}{key}.");
            }
        }
    }
}
