using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Readings;

/// <summary>The accepted readings, each with an id of its own.</summary>
internal sealed class ReadingList(IntakeCounts counts, FindingLog log)
{
    private readonly List<Reading> readings = [];
    private readonly Dictionary<string, Reading> byGivenId = [];
    private readonly Dictionary<ulong, int> occurrences = [];

    public IReadOnlyList<Reading> Readings => readings;

    /// <summary>Adds a reading. One whose id is empty gets an id from its content.</summary>
    public void Add(Reading reading, int row)
    {
        if (reading.Id.Length == 0)
        {
            reading = reading with { Id = DeriveId(reading) };
        }
        else if (!byGivenId.TryAdd(reading.Id, reading))
        {
            if (byGivenId[reading.Id] == reading)
            {
                counts.Repeats++;
                log.Add(Severity.Note, row, $"The reading {Problem.Quote(reading.Id)} is repeated here, and counts once.");
            }
            else
            {
                log.Error(row, new($"An earlier row has the id {Problem.Quote(reading.Id)} with other content.", "Give each reading its own id, or give the column another meaning with --mapping."));
            }

            return;
        }

        readings.Add(reading);
        IntakeLimits.Check(log.File, ++counts.Readings, IntakeLimits.Readings, "readings");
    }

    // Stored ids depend on these exact bytes: change them, and a file that is imported again is stored twice.
    private string DeriveId(Reading reading)
    {
        Span<byte> content = stackalloc byte[12 + (3 * TextRules.LongestName)];
        BinaryPrimitives.WriteInt32LittleEndian(content, reading.Date.DayNumber);
        BinaryPrimitives.WriteInt64LittleEndian(content[4..], (long)Math.Round(reading.ThicknessMm * 1e6));
        var length = 12 + Encoding.UTF8.GetBytes(reading.Component, content[12..]);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(content[..length], hash);

        var occurrence = ++CollectionsMarshal.GetValueRefOrAddDefault(occurrences, BinaryPrimitives.ReadUInt64LittleEndian(hash), out _);
        var id = Convert.ToHexStringLower(hash[..10]);
        return occurrence == 1 ? id : $"{id}-{occurrence}";
    }
}
