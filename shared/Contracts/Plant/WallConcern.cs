using System.Text.Json.Serialization;

namespace RbiPlatform.Contracts.Plant;

/// <summary>
/// A finding that is no usable reading: a 0, a word such as "holed", a remark about a leak or a crack, or a very thin
/// value that is in doubt. The wall is due until an engineer closes it.
/// </summary>
/// <param name="Id">The same whenever the entry arrives again.</param>
/// <param name="Text">What was entered and where, as a sentence.</param>
public sealed record WallConcern(string Id, string Component, DateOnly Date, string Text)
{
    /// <summary>The position of the entry.</summary>
    public string? Position { get; init; }

    /// <summary>The doubtful value, if the entry was one.</summary>
    public double? ThicknessMm { get; init; }

    /// <summary>
    /// Whether it waits in quarantine, under the same id. Only a release or a discard then answers it.
    /// </summary>
    public bool InQuarantine { get; init; }

    /// <summary>One of <see cref="FindingKinds"/>. Null means a possible hole.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Kind { get; init; }

    internal bool MayBeHole => Kind is null;

    /// <summary>Such as "Crack on 2026-03-01: …".</summary>
    internal string Sentence => $"{FindingKinds.Title(Kind ?? FindingKinds.Hole)} on {Date:O}: {Text}";

    /// <param name="kind">One of <see cref="FindingKinds"/>.</param>
    internal WallConcern Of(string kind) => this with { Kind = kind == FindingKinds.Hole ? null : kind };

    /// <summary>Whether a reading is the doubtful value itself, stored as mm or as inches.</summary>
    internal bool IsStoredAs(Reading reading)
    {
        if (reading.Date != Date || ThicknessMm is not { } doubtful)
        {
            return false;
        }

        double[] meant = [doubtful, 25.4 * doubtful];
        double[] stored = [reading.ThicknessMm, .. reading.Positions?.Values ?? []];
        return stored.Any(mm => meant.Any(value => Math.Abs(mm - value) <= 0.01 * value));
    }
}

public static class FindingKinds
{
    /// <summary>A leak, or an entry that may mean a hole.</summary>
    public const string Hole = "possible-hole";

    public const string Crack = "crack";

    public const string BelowMinimum = "below-minimum";

    internal static string Title(string kind) =>
        kind switch
        {
            Hole => "Possible hole",
            Crack => "Crack",
            _ => "Below minimum",
        };
}
