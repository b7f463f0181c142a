namespace RbiPlatform.Contracts.Shutdowns;

/// <param name="IsIn">Null takes the pin away.</param>
[StoredAs("work_pinned")]
public sealed record WorkPinned(DateOnly Shutdown, WorkId Work, bool? IsIn, string Reason, Stamp Recorded)
    : Fact(Recorded);

/// <summary>It moves nothing until it is approved.</summary>
/// <param name="NeedsAnother">Whether the settings then required that someone else approves.</param>
[StoredAs("shutdown_move_requested")]
public sealed record ShutdownMoveRequested(DateOnly From, DateOnly To, string Reason, bool NeedsAnother, Stamp Recorded)
    : Fact(Recorded);

/// <summary>An approval is stored with the campaign's new terms.</summary>
[StoredAs("shutdown_move_decided")]
public sealed record ShutdownMoveDecided(DateOnly From, bool IsApproved, string Review, Stamp Recorded)
    : Fact(Recorded);

public sealed record ShutdownMove(DateOnly From, DateOnly To, string Reason, Stamp Requested)
{
    /// <summary>Null until it is approved, as is the review.</summary>
    public Stamp? Approved { get; init; }
    public string? Review { get; init; }
}

/// <param name="IsIn">Null takes the pin away.</param>
public sealed record PinRequest(WorkId Work, bool? IsIn, string Reason);

public sealed record MoveRequest(DateOnly To, string Reason);

/// <param name="To">The day that the sender saw, so that no other move is decided by mistake.</param>
public sealed record MoveDecision(DateOnly To, bool IsApproved, string Review);
