using MassTransit;
using RbiPlatform.Contracts.Equipment;

namespace RbiPlatform.Contracts.Commands;

/// <summary>All of them are recorded, or none. Only an engineer records a repair or other work.</summary>
[MessageUrn("rbi:record-inspections"), NeedsRole(Role.Inspector)]
internal sealed record RecordInspections(
    IReadOnlyList<EquipmentInspection> Inspections,
    string By,
    bool IsEngineer = false
) : ICommand<InspectionReceipt>, IDependsOnRole
{
    public object SentBy(Role role) => this with { IsEngineer = role >= Role.Engineer };
}

[MessageUrn("rbi:correct-inspection"), NeedsRole(Role.Engineer)]
internal sealed record CorrectInspection(InspectionCorrection Correction, string By) : ICommand<Receipt>;

[MessageUrn("rbi:exclude-inspection"), NeedsRole(Role.Engineer)]
internal sealed record ExcludeInspection(string Equipment, string Inspection, string Reason, string By)
    : ICommand<Receipt>;

/// <summary>All of them are recorded, or none.</summary>
[MessageUrn("rbi:judge-threats"), NeedsRole(Role.Engineer)]
internal sealed record JudgeThreats(IReadOnlyList<ThreatJudgement> Judgements, string By) : ICommand<Receipt>;
