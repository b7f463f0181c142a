using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Intake.Readings;

/// <summary>The accepted readings, each with an id of its own.</summary>
internal sealed class ReadingList(IntakeCounts counts, FindingLog log)
{
    private readonly List<Reading> readings = [];
    private readonly Dictionary<string, Reading> byGivenId = [];
    private readonly DerivedIds derived = new();

    public IReadOnlyList<Reading> Readings => readings;

    public Dictionary<string, (string? Sheet, int Row)> GivenIds { get; } = [];

    /// <summary>Adds a reading. One whose id is empty gets an id from its content.</summary>
    public void Add(Reading reading, int row)
    {
        if (reading.Id.Length == 0)
        {
            reading = reading with { Id = derived.Next(reading) };
        }
        else if (byGivenId.TryAdd(reading.Id, reading))
        {
            GivenIds[reading.Id] = (log.Sheet, row);
        }
        else
        {
            if (byGivenId[reading.Id] == reading)
            {
                counts.Repeats++;
                log.Add(
                    Severity.Note,
                    row,
                    $"The reading {Problem.Quote(reading.Id)} is repeated here, and counts once."
                );
            }
            else
            {
                log.Error(
                    row,
                    new Problem(
                        $"An earlier row has the id {Problem.Quote(reading.Id)} with other content.",
                        "Give each reading its own id, or give the column another meaning with --mapping."
                    )
                );
            }

            return;
        }

        readings.Add(reading);
        IntakeLimits.Check(log.File, ++counts.Readings, IntakeLimits.Readings, "readings");
    }
}
