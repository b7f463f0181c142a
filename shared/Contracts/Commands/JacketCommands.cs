using MassTransit;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Contracts.Commands;

/// <param name="Reason">Needed to change a jacket that exists.</param>
[MessageUrn("rbi:describe-jacket"), NeedsRole(Role.Engineer)]
internal sealed record DescribeJacket(
    string Id,
    JacketSettings Settings,
    IReadOnlyList<JacketMember> Members,
    string? Reason,
    string By
) : ICommand<Receipt>;

/// <summary>All of the records are stored, or none.</summary>
[MessageUrn("rbi:add-jacket-records"), NeedsRole(Role.Inspector)]
internal sealed record AddJacketRecords(string Jacket, JacketRecords Records, string By) : ICommand<Receipt>;

[MessageUrn("rbi:withdraw-jacket-record"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawJacketRecord(string Jacket, string RecordId, string Reason, string By)
    : ICommand<Receipt>;
