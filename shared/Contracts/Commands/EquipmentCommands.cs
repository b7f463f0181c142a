using MassTransit;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Contracts.Commands;

/// <summary>All of the rows are changed, or none.</summary>
/// <param name="MustBeNew">Refuse an id that is listed already, rather than change that row.</param>
[MessageUrn("rbi:describe-equipment"), NeedsRole(Role.Engineer)]
internal sealed record DescribeEquipment(EquipmentEdit Edit, string By, bool MustBeNew = false) : ICommand<Receipt>;

[MessageUrn("rbi:unlist-equipment"), NeedsRole(Role.Engineer)]
internal sealed record UnlistEquipment(string Equipment, string Reason, string By) : ICommand<Receipt>;

/// <param name="Equipment">Null withdraws the record for every piece that it names.</param>
[MessageUrn("rbi:withdraw-equipment-record"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawEquipmentRecord(Guid Record, string? Equipment, string Reason, string By)
    : ICommand<Receipt>;
