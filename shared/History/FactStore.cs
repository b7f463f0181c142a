using System.Collections.Frozen;
using System.Reflection;
using System.Text.Json;
using JasperFx;
using JasperFx.Events;
using Marten;
using Npgsql;
using RbiPlatform.Contracts;
using Weasel.Core;

namespace RbiPlatform.History;

/// <summary>How facts are stored: their pinned names, their JSON, and the Marten settings that every event store shares.</summary>
internal static class FactStore
{
    /// <summary>The name under which Marten keeps the mark of the subscription that publishes history.</summary>
    public const string RelayName = "relay";

    private static readonly FrozenDictionary<Type, string> Names = Discovery
        .TypesOf<Fact>(typeof(Fact).Assembly)
        .ToFrozenDictionary(fact => fact, PinnedName);

    public static FrozenDictionary<string, Type> Types { get; } = Names.Keys.ToFrozenDictionary(NameOf);

    public static string NameOf(Type fact) => Names[fact];

    /// <exception cref="LaterReleaseException">Its kind is unknown. Skipping it would plan from part of the history.</exception>
    public static Fact Read(string name, ReadOnlySpan<byte> json) =>
        Types.TryGetValue(name, out var type)
            ? (Fact)JsonSerializer.Deserialize(json, type, ProductJson.Stored)!
            : throw new LaterReleaseException($"the kind of fact '{name}'");

    public static void Configure(StoreOptions options, NpgsqlDataSource database, string schema)
    {
        options.Connection(database);
        options.DatabaseSchemaName = schema;
        options.AutoCreateSchemaObjects = AutoCreate.None;
        options.DisableNpgsqlLogging = true;
        options.UseSystemTextJsonForSerialization(
            new JsonSerializerOptions(ProductJson.Stored),
            EnumStorage.AsInteger,
            Casing.CamelCase
        );
        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.Events.MetadataConfig.CorrelationIdEnabled = true;
        foreach (var (name, type) in Types)
        {
            options.Events.MapEventType(type, name);
        }
    }

    private static string PinnedName(Type fact) =>
        fact.GetCustomAttribute<StoredAsAttribute>()?.Name
        ?? throw new InvalidOperationException($"{fact.Name} has no stored name.");
}
