using RbiPlatform.Contracts.Importing;

namespace RbiPlatform.Contracts.Operating;

/// <summary>The operating windows, and how the process has kept to them.</summary>
/// <param name="Excursions">The open ones first, and then the latest.</param>
public sealed record ProcessReport(
    DateOnly AsOf,
    IReadOnlyList<WindowStanding> Windows,
    IReadOnlyList<Excursion> Excursions
)
{
    /// <summary>Send it with a change of a window.</summary>
    public long Position { get; init; }

    /// <summary>The tags that have data and no window, and so move nothing.</summary>
    public IReadOnlyList<string> TagsWithoutWindow { get; init; } = [];
}

/// <param name="State">One of <see cref="TagStates"/>.</param>
/// <param name="Text">The same in a sentence.</param>
public sealed record WindowStanding(OperatingWindow Window, string State, string Text)
{
    /// <summary>The first day with data. Null if there is none, as is the last.</summary>
    public DateOnly? First { get; init; }

    public DateOnly? Last { get; init; }
    public double DaysOutside { get; init; }

    /// <summary>Where nothing is known of the process, oldest first.</summary>
    public IReadOnlyList<ProcessGap> Gaps { get; init; } = [];

    /// <summary>Nobody can tell today whether the process is within the window.</summary>
    public bool IsBlind => State is not (TagStates.Within or TagStates.Outside or TagStates.Shutdown);
}

/// <param name="Cause">"silent", "flat" or "faulty".</param>
public sealed record ProcessGap(DateOnly From, DateOnly To, string Cause);

public static class TagStates
{
    public const string Within = "within";
    public const string Outside = "outside";
    public const string Shutdown = PeriodKinds.Shutdown;
    public const string Faulty = PeriodKinds.Faulty;
    public const string Silent = "silent";

    /// <summary>Its value has not moved at all, as with an instrument that is stuck.</summary>
    public const string Flat = "flat";

    public const string NoData = "no-data";

    /// <summary>The data and the limits are in units that cannot be compared.</summary>
    public const string OtherUnit = "other-unit";
}

/// <summary>Days in a row, on each of which a tag was outside its window.</summary>
/// <param name="Window">Its id.</param>
/// <param name="Days">The time outside, which may be less than the days that it touches.</param>
/// <param name="Worst">The value that was furthest out, in the window's unit.</param>
public sealed record Excursion(
    string Window,
    string Tag,
    string Level,
    DateOnly From,
    DateOnly To,
    double Days,
    double Worst
)
{
    /// <summary>It changes if late data move the first day.</summary>
    public string Id => $"{Window}@{From:O}";

    /// <summary>It lasted longer than its window allows.</summary>
    public bool Outlasts { get; init; }

    /// <summary>The tag was still outside when it was last heard.</summary>
    public bool IsRunning { get; init; }

    /// <summary>The data came under other limits, so its days are an upper bound.</summary>
    public bool IsEstimated { get; init; }

    /// <summary>Those of its days that have no data, and through which it is taken to have gone on.</summary>
    public int AssumedDays { get; init; }

    public string Text { get; init; } = "";

    /// <summary>Null unless an engineer has closed it, as is the judgement.</summary>
    public Stamp? Closed { get; init; }

    public string? Judgement { get; init; }

    /// <summary>It is an alert that awaits an engineer.</summary>
    public bool IsOpen => Outlasts && Closed is null;
}

/// <param name="Excursions">Their ids.</param>
public sealed record ExcursionJudgement(IReadOnlyList<string> Excursions, string Judgement);

/// <param name="Record">By which the samples can be withdrawn. Null if nothing was new.</param>
/// <param name="Days">The summaries that were new: one for each tag and day.</param>
public sealed record ProcessReceipt(
    long Position,
    Guid? Record,
    int Samples,
    int Days,
    IReadOnlyList<Finding> Findings
);

/// <summary>One tag's days, in the unit of its window.</summary>
public sealed record TagSeries(OperatingWindow Window, IReadOnlyList<TagDay> Days);

public sealed record TagDay(DateOnly Day, double Least, double Greatest);
