using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Settings;

/// <summary>A settings file: values for the whole plant, and overrides for single circuits and process units.</summary>
internal sealed class PlantSettings
{
    private const string CircuitsKey = "circuits";
    private const string UnitsKey = "processUnits";
    private const string ConsequenceKey = "consequence";
    private const string TablesKey = "tables";

    private static readonly string[] PlantKeys = [CircuitsKey, ConsequenceKey, UnitsKey, TablesKey];

    private static readonly JsonSerializerOptions Options = new(ProductJson.Strict)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    private readonly ModelVersion? version;
    private readonly CircuitSettings plant;
    private readonly Dictionary<string, CircuitSettings> circuits = new(StringComparer.Ordinal);

    private readonly UnitSettings site;

    /// <summary>By <see cref="Words.Key"/> of their names.</summary>
    private readonly Dictionary<string, (string Name, UnitSettings Settings)> units = [];

    private PlantSettings(string json, ModelVersion? version)
    {
        Json = json;
        this.version = version;
        var root = ParseObject(json);
        FillIn(root, ParseObject(version?.DefaultSettings ?? "{}"));
        var overrides = Take(root, CircuitsKey);
        var tables = Take(root, TablesKey);
        Tables = tables.Count == 0 ? MethodTables.BuiltIn : MethodTables.Parse(tables);

        var ofSite = Take(root, ConsequenceKey) is { Count: > 0 } figures
            ? new JsonObject { [ConsequenceKey] = figures }
            : [];
        site = Bind<UnitSettings>(ofSite, "");
        foreach (var (name, changes) in Take(root, UnitsKey))
        {
            var own = Bind<UnitSettings>(
                Merged(ofSite, AsObject(changes, $"{UnitsKey}.{name}")),
                $"{UnitsKey}.{name}."
            );
            new SettingsCheck($"{UnitsKey}.").That(units.TryAdd(Words.Key(name), (name, own)), name, "be given once");
        }

        plant = Bind<CircuitSettings>(root, "");
        foreach (var (id, changes) in overrides)
        {
            var check = new SettingsCheck($"{CircuitsKey}.{id}.");
            var own = circuits[id] = Bind<CircuitSettings>(
                Merged(root, AsObject(changes, $"{CircuitsKey}.{id}")),
                check.Scope
            );
            check.That(
                own.SeparateApprover == plant.SeparateApprover,
                "separateApprover",
                "be set for the whole plant"
            );
            check.That(
                own.Risk.JudgesEquipmentAs(plant.Risk),
                "risk",
                "leave what concerns equipment, such as the targets, to the whole plant"
            );
        }
    }

    public static PlantSettings Default { get; } = new("{}", null);

    /// <summary>The file as it was written.</summary>
    public string Json { get; }

    /// <summary>The values for circuits that override nothing.</summary>
    public CircuitSettings Plant => plant;

    public IEnumerable<string> OverriddenCircuits => circuits.Keys;

    /// <summary>The model version that read them. It says which kinds of equipment and which threats there are.</summary>
    public ModelVersion Version => version ?? ModelVersion.Newest;

    public MethodTables Tables { get; }

    /// <summary>The process units that have figures of their own, and that none of these names means.</summary>
    public IEnumerable<string> UnitsNotAmong(IEnumerable<string> names) =>
        units.Keys.Except(names.Select(Words.Key)).Select(key => units[key].Name);

    /// <summary>A process unit's name as the settings have it, if they do.</summary>
    public string SpellingOf(string processUnit) =>
        units.TryGetValue(Words.Key(processUnit), out var own) ? own.Name : processUnit;

    public ConsequenceSettings ConsequenceIn(string? processUnit) =>
        (
            processUnit is not null && units.TryGetValue(Words.Key(processUnit), out var own) ? own.Settings : site
        ).Consequence;

    /// <param name="version">Gives the defaults. Null for the newest.</param>
    /// <exception cref="RefusedException">The text is not JSON, or a key is unknown, or a value is out of range.</exception>
    public static PlantSettings Parse(string json, ModelVersion? version = null) =>
        new(json.TrimStart('\uFEFF'), version);

    public CircuitSettings For(string circuit) => circuits.GetValueOrDefault(circuit, plant);

    /// <summary>These settings with others laid over them, key by key. A null takes a key out.</summary>
    public PlantSettings With(string changes) => new(Merged(changes), version);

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

    /// <summary>Takes a group out of the file. One that is absent is empty.</summary>
    private static JsonObject Take(JsonObject root, string key)
    {
        var group = root[key];
        root.Remove(key);
        return AsObject(group ?? new JsonObject(), key);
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

    private static T Bind<T>(JsonObject values, string scope)
        where T : ICheckedSettings, new()
    {
        // Setting the serializer up takes a tenth of a small command's time.
        if (values.Count == 0)
        {
            return new T();
        }

        RefuseUnknownKeys(values, Options.GetTypeInfo(typeof(T)), scope);
        try
        {
            var settings = values.Deserialize<T>(Options)!;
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
                        $"The setting '{scope}{key}' is unknown. The keys here are: {string.Join(", ", type.Properties.Select(known => known.Name).Concat(scope.Length == 0 ? PlantKeys : []))}."
                    );
                RefuseUnknownKeys(value, Options.GetTypeInfo(property.PropertyType), $"{scope}{key}.");
            }
        }
    }
}
