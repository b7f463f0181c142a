namespace RbiPlatform.Contracts.Jackets;

/// <summary>A jacket was described, or its members or settings were changed.</summary>
public sealed record JacketDescribed(string Jacket, JacketSettings Settings, IReadOnlyList<JacketMember> Members);

public sealed record MembersInspected(string Jacket, MemberInspection Inspection);

public sealed record MemberFindingRecorded(string Jacket, MemberFinding Finding);

public sealed record MembersRepaired(string Jacket, MemberRepair Repair);

public sealed record HurricaneObserved(string Jacket, Hurricane Hurricane);

/// <summary>An inspection, finding, repair or hurricane was recorded in error, and no longer counts.</summary>
public sealed record JacketRecordWithdrawn(string Jacket, string Record, string Reason);
