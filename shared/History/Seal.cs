using System.Security.Cryptography;
using System.Text.Json;
using RbiPlatform.Contracts;

namespace RbiPlatform.History;

/// <summary>The last line of an archive or an evidence file.</summary>
/// <param name="Sha256">The fingerprint of all the bytes before this line.</param>
internal sealed record Seal(string Sha256)
{
    /// <summary>Of the platform that signed, as X.509 SubjectPublicKeyInfo.</summary>
    public byte[]? PublicKey { get; init; }

    /// <summary>RSA PKCS #1 v1.5 over those bytes, which gives the same signature every time.</summary>
    public byte[]? Signature { get; init; }

    /// <summary>The name under which people compare a key: the SHA-256 of its public part.</summary>
    public static string KeyId(byte[] publicKey) => Convert.ToHexStringLower(SHA256.HashData(publicKey));

    public Seal SignedWith(RSA key) =>
        this with
        {
            PublicKey = key.ExportSubjectPublicKeyInfo(),
            Signature = key.SignHash(
                Convert.FromHexString(Sha256),
                HashAlgorithmName.SHA256,
                RSASignaturePadding.Pkcs1
            ),
        };

    /// <summary>
    /// The id of the key that signed this fingerprint. Null if there is no signature, or it does not hold.
    /// </summary>
    public string? Signer()
    {
        if (PublicKey is null || Signature is null)
        {
            return null;
        }

        try
        {
            using var key = RSA.Create();
            key.ImportSubjectPublicKeyInfo(PublicKey, out _);
            return key.VerifyHash(
                Convert.FromHexString(Sha256),
                Signature,
                HashAlgorithmName.SHA256,
                RSASignaturePadding.Pkcs1
            )
                ? KeyId(PublicKey)
                : null;
        }
        catch (Exception error) when (error is CryptographicException or FormatException)
        {
            return null;
        }
    }

    /// <summary>With its line end.</summary>
    public byte[] ToLine() => [.. JsonSerializer.SerializeToUtf8Bytes(this, ProductJson.Stored), (byte)'\n'];
}
