namespace RbiPlatform.Contracts.Plant;

/// <summary>
/// An entry that is no usable reading, but may mean that the wall is through: a 0, a word such as "holed", or a
/// very thin value that is in doubt. The wall is due until the concern is answered.
/// </summary>
/// <param name="Id">The same whenever the entry arrives again.</param>
/// <param name="Text">What was entered and where, as a sentence.</param>
public sealed record WallConcern(string Id, string Component, DateOnly Date, string Text)
{
    /// <summary>The position of the entry. A later survey answers it only if it reads that position.</summary>
    public string? Position { get; init; }

    /// <summary>The doubtful value, if the entry was one.</summary>
    public double? ThicknessMm { get; init; }

    /// <summary>
    /// Whether it waits in quarantine, under the same id. Only a release or a discard then answers it.
    /// </summary>
    public bool InQuarantine { get; init; }

    /// <summary>
    /// A later reading of the same place answers it. So does the doubtful value itself, stored as mm or as inches.
    /// </summary>
    internal bool IsAnsweredBy(Reading reading)
    {
        if (reading.Date == Date && ThicknessMm is { } doubtful)
        {
            double[] meant = [doubtful, 25.4 * doubtful];
            double[] stored = [reading.ThicknessMm, .. reading.Positions?.Values ?? []];
            return stored.Any(mm => meant.Any(value => Math.Abs(mm - value) <= 0.01 * value));
        }

        var isSamePlace =
            Position is null
            || reading.Positions is null
            || reading.Positions.Keys.Contains(Position, StringComparer.OrdinalIgnoreCase);
        return reading.Date > Date && isSamePlace;
    }
}
