using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake;

/// <summary>Ids from the content, for the readings of one file or batch that have none. Equal readings are numbered.</summary>
internal sealed class DerivedIds
{
    private readonly Dictionary<ulong, int> occurrences = [];

    // Stored ids depend on these exact bytes: change them, and a file that is imported again is stored twice.
    public string Next(Reading reading)
    {
        Span<byte> content = stackalloc byte[12 + (3 * TextRules.LongestName)];
        BinaryPrimitives.WriteInt32LittleEndian(content, reading.Date.DayNumber);
        BinaryPrimitives.WriteInt64LittleEndian(content[4..], (long)Math.Round(reading.ThicknessMm * 1e6));
        var length = 12 + Encoding.UTF8.GetBytes(reading.Component, content[12..]);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(content[..length], hash);

        var occurrence = ++CollectionsMarshal.GetValueRefOrAddDefault(
            occurrences,
            BinaryPrimitives.ReadUInt64LittleEndian(hash),
            out _
        );
        var id = Convert.ToHexStringLower(hash[..10]);
        return occurrence == 1 ? id : $"{id}-{occurrence}";
    }
}
