using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Contracts.Operating;

/// <summary>A fact about the operating windows, or the process data.</summary>
public abstract record ProcessFact(Guid Record, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);

/// <summary>Each has its id, and takes the place of any window with that id.</summary>
[StoredAs("windows_set")]
public sealed record WindowsSet(Guid Record, IReadOnlyList<OperatingWindow> Windows, string Reason, Stamp Recorded)
    : ProcessFact(Record, Reason, Recorded);

[StoredAs("window_removed")]
public sealed record WindowRemoved(Guid Record, string Window, string Reason, Stamp Recorded)
    : ProcessFact(Record, Reason, Recorded);

/// <param name="Unit">Null if the sender named none.</param>
[StoredAs("process_summarised")]
public sealed record ProcessSummarised(
    Guid Record,
    string Tag,
    string? Unit,
    IReadOnlyList<DaySummary> Days,
    string Reason,
    Stamp Recorded
) : ProcessFact(Record, Reason, Recorded);

[StoredAs("period_marked")]
public sealed record PeriodMarked(Guid Record, MarkedPeriod Period, Stamp Recorded)
    : ProcessFact(Record, Period.Reason, Recorded);

/// <param name="Reason">The engineer's judgement.</param>
[StoredAs("excursions_closed")]
public sealed record ExcursionsClosed(
    Guid Record,
    IReadOnlyList<JudgedExcursion> Excursions,
    string Reason,
    Stamp Recorded
) : ProcessFact(Record, Reason, Recorded);

/// <summary>An excursion as the engineer saw it. If it turns out longer or worse, it is open again.</summary>
public sealed record JudgedExcursion(string Window, DateOnly From, DateOnly To, double Days, double Worst);

/// <summary>It takes the place of any earlier draft with its reference, and of that draft's approval.</summary>
[StoredAs("operating_change_drafted")]
public sealed record OperatingChangeDrafted(Guid Record, OperatingChange Change, Stamp Recorded)
    : EquipmentFact(Record, Change.Description, Recorded);

/// <param name="State">One of <see cref="ChangeStates"/>.</param>
[StoredAs("operating_change_decided")]
public sealed record OperatingChangeDecided(Guid Record, string Reference, string State, string Reason, Stamp Recorded)
    : EquipmentFact(Record, Reason, Recorded);
