using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Contracts.Commands;

/// <param name="Reason">Needed to change a jacket that exists.</param>
internal sealed record DescribeJacket(
    string Id,
    JacketSettings Settings,
    IReadOnlyList<JacketMember> Members,
    string? Reason,
    string By
) : ICommand<Receipt>;

/// <summary>All of the records are stored, or none.</summary>
internal sealed record AddJacketRecords(string Jacket, JacketRecords Records, string By) : ICommand<Receipt>;

internal sealed record WithdrawJacketRecord(string Jacket, string RecordId, string Reason, string By)
    : ICommand<Receipt>;
