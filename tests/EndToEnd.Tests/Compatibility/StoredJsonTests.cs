using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using RbiPlatform.Contracts;

namespace RbiPlatform.EndToEnd.Tests.Compatibility;

/// <summary>The snapshots pin what reflection writes. The generated writers must not differ from it by a byte.</summary>
public sealed class StoredJsonTests
{
    private static readonly Dictionary<Type, object> Plain = new()
    {
        [typeof(string)] = "\"Wall\" <é>",
        [typeof(bool)] = true,
        [typeof(int)] = 3,
        [typeof(double)] = 0.1 + 0.2,
        [typeof(DateOnly)] = new DateOnly(2024, 2, 29),
        [typeof(DateTimeOffset)] = DateTimeOffset.UnixEpoch.AddMilliseconds(60),
        [typeof(Guid)] = Guid.AllBitsSet,
        [typeof(JsonElement)] = JsonElement.Parse("""{"Kept": [1.50, null]}"""),
    };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Generated_code_writes_what_reflection_writes(bool withOptionalValues)
    {
        var shapes = typeof(StoredJson)
            .CustomAttributes.Where(attribute => attribute.AttributeType == typeof(JsonSerializableAttribute))
            .Select(attribute => (Type)attribute.ConstructorArguments[0].Value!)
            .ToList();

        Assert.NotEmpty(shapes);
        Assert.All(shapes, shape =>
        {
            var value = Specimen(shape, withOptionalValues);
            Assert.Equal(
                JsonSerializer.Serialize(value, shape, ProductJson.Stored),
                Encoding.UTF8.GetString(StoredJson.Write(value))
            );
        });
    }

    /// <summary>Every collection in it has one item.</summary>
    private static object Specimen(Type type, bool withOptionalValues)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (Plain.TryGetValue(type, out var plain))
        {
            return plain;
        }

        if (type.IsEnum)
        {
            return Enum.GetValues(type).Cast<object>().Last();
        }

        if (type.GenericTypeArguments is [var item])
        {
            var list = Array.CreateInstance(item, 1);
            list.SetValue(Specimen(item, withOptionalValues), 0);
            return list;
        }

        if (type.GenericTypeArguments is [var key, var entry])
        {
            var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(key, entry))!;
            map.Add(Specimen(key, withOptionalValues), Specimen(entry, withOptionalValues));
            return map;
        }

        var record = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var property in type.GetProperties().Where(property => property.CanWrite))
        {
            if (
                withOptionalValues
                || new NullabilityInfoContext().Create(property).ReadState == NullabilityState.NotNull
            )
            {
                property.SetValue(record, Specimen(property.PropertyType, withOptionalValues));
            }
        }

        return record;
    }
}
