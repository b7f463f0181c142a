using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Contracts;

namespace RbiPlatform.ServiceDefaults.Messaging;

/// <summary>
/// Writes commands and their results as the product stores them. MassTransit's own conventions would change them on the
/// way: its dictionaries ignore letter case, for one.
/// </summary>
internal sealed class CommandJson(IEnumerable<CommandRoute> routes) : JsonConverterFactory
{
    private readonly HashSet<Type> types = [.. routes.SelectMany(route => new[] { route.Command, route.Result })];

    public override bool CanConvert(Type typeToConvert) => types.Contains(typeToConvert);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(AsStored<>).MakeGenericType(typeToConvert))!;

    private sealed class AsStored<T> : JsonConverter<T>
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<T>(ref reader, ProductJson.Stored);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value, ProductJson.Stored);
    }
}
