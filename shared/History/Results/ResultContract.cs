using System.IO.Compression;
using System.Text.Json;
using RbiPlatform.Contracts;

namespace RbiPlatform.History.Results;

/// <summary>The published form of a stage's result, which other services and other releases read.</summary>
/// <param name="Version">
/// Raise it when a field changes or goes. A reader then leaves the result to a release that knows it. Adding an optional
/// field needs no new version.
/// </param>
/// <param name="Shape">The type whose JSON is stored. A snapshot test pins it.</param>
internal abstract record ResultContract(string Name, int Version, Type Shape)
{
    /// <summary>For a result that is one of the API's own types.</summary>
    public static ResultContract<T> Of<T>(string name, int version)
        where T : class => Of<T, T>(name, version, value => value, value => value);

    public static ResultContract<T> Of<T, TShape>(string name, int version, Func<T, TShape> write, Func<TShape, T> read)
        where TShape : class => new(name, version, typeof(TShape), value => write(value), shape => read((TShape)shape));
}

/// <summary>A contract, with the translation between it and the record that a service works with.</summary>
internal sealed record ResultContract<T>(
    string Name,
    int Version,
    Type Shape,
    Func<T, object> Write,
    Func<object, T> Read
) : ResultContract(Name, Version, Shape)
{
    private readonly RecentlyPacked recent = new();

    public byte[] Pack(T value)
    {
        var handover = Write(value);
        var payload = Compress(StoredJson.Write(handover, Shape));
        recent.Keep(payload, handover);
        return payload;
    }

    public T Unpack(byte[] payload) => recent.Take(payload) is { } handover ? Read(handover) : Parse(payload);

    /// <summary>Unpacks as a process does that has only the bytes.</summary>
    public T Parse(byte[] payload)
    {
        using var brotli = new BrotliStream(new MemoryStream(payload), CompressionMode.Decompress);

        // Records are read much faster from a buffer than from a stream.
        using var json = new MemoryStream(6 * payload.Length);
        brotli.CopyTo(json);
        return Read(
            JsonSerializer.Deserialize(json.GetBuffer().AsSpan(0, (int)json.Length), Shape, ProductJson.Stored)!
        );
    }

    private byte[] Compress(byte[] json)
    {
        var packed = GC.AllocateUninitializedArray<byte>(BrotliEncoder.GetMaxCompressedLength(json.Length));
        return BrotliEncoder.TryCompress(json, packed, out var length, quality: 1, window: 18)
            ? packed[..length]
            : throw new InvalidOperationException($"A {Name} could not be compressed.");
    }
}
