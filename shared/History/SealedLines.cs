using System.Security.Cryptography;
using System.Text.Json;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>Writes JSON Lines whose last line holds the SHA-256 of all before it, so that a file cut short or altered shows.</summary>
internal sealed class SealedLines(Stream output) : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public async Task WriteAsync<T>(IEnumerable<T> lines, CancellationToken cancellation)
    {
        using var page = new MemoryStream();
        foreach (var line in lines)
        {
            JsonSerializer.Serialize(page, line, ProductJson.Stored);
            page.WriteByte((byte)'\n');
        }

        hash.AppendData(page.GetBuffer(), 0, (int)page.Length);
        await output.WriteAsync(page.GetBuffer().AsMemory(0, (int)page.Length), cancellation);
    }

    /// <summary>Returns the fingerprint.</summary>
    /// <param name="key">Null for a file that is not signed.</param>
    public async Task<string> SealAsync(RSA? key, CancellationToken cancellation)
    {
        var fingerprint = Convert.ToHexStringLower(hash.GetCurrentHash());
        var seal = key is null ? new Seal(fingerprint) : new Seal(fingerprint).SignedWith(key);
        await output.WriteAsync(seal.ToLine(), cancellation);
        return fingerprint;
    }

    public void Dispose() => hash.Dispose();
}
