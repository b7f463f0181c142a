namespace RbiPlatform.Contracts.Operating;

/// <summary>The limits of a process tag, after API 584. It has a low limit, a high limit, or both.</summary>
public sealed record OperatingWindow(string Tag, double? Low, double? High)
{
    /// <summary>Leave it out of a new window. It is made from the tag and the level.</summary>
    public string? Id { get; init; }

    public IReadOnlyList<string> Circuits { get; init; } = [];
    public IReadOnlyList<string> Equipment { get; init; } = [];

    /// <summary>One of <see cref="WindowLevels"/>.</summary>
    public string Level { get; init; } = WindowLevels.Standard;

    /// <summary>For how long in a row the limits may be passed without an alert.</summary>
    public double AllowedDays { get; init; }

    /// <summary>Of the limits. Without it, the data are compared as they come.</summary>
    public string? Unit { get; init; }

    /// <summary>What the tag measures, where that bears on screening: such as "temperature" or "caustic".</summary>
    public string? Measures { get; init; }

    /// <summary>Whether time outside it may speed up thinning.</summary>
    public bool Corrodes { get; init; } = true;

    public string? Description { get; init; }

    /// <summary>Historians do not tell letter case apart.</summary>
    internal static StringComparer TagNames => StringComparer.OrdinalIgnoreCase;

    public bool Equals(OperatingWindow? other) =>
        other is not null
        && (Id, Tag, Low, High, Level, AllowedDays)
            == (other.Id, other.Tag, other.Low, other.High, other.Level, other.AllowedDays)
        && (Unit, Measures, Corrodes, Description) == (other.Unit, other.Measures, other.Corrodes, other.Description)
        && Circuits.SequenceEqual(other.Circuits)
        && Equipment.SequenceEqual(other.Equipment);

    public override int GetHashCode() => HashCode.Combine(Id, Low, High);
}

public static class WindowLevels
{
    public const string Informational = "informational";
    public const string Standard = "standard";

    /// <summary>An excursion that outlasts its allowance opens an action.</summary>
    public const string Critical = "critical";
}

/// <summary>Windows to add, or to put in the place of those with their ids.</summary>
public sealed record WindowsEdit(IReadOnlyList<OperatingWindow> Windows, string? Reason = null)
{
    /// <summary>The position at which they were read. One that someone else has changed since is refused.</summary>
    public long? Since { get; init; }
}

/// <summary>Days on which a tag says nothing of the process.</summary>
/// <param name="Kind">One of <see cref="PeriodKinds"/>.</param>
/// <param name="To">The last day.</param>
public sealed record MarkedPeriod(string Tag, string Kind, DateOnly From, DateOnly To, string Reason);

public static class PeriodKinds
{
    /// <summary>The instrument was wrong, so the days are a gap.</summary>
    public const string Faulty = "faulty";

    /// <summary>The plant stood still, so the days are neither an excursion nor a gap.</summary>
    public const string Shutdown = "shutdown";
}
