using MassTransit;
using RbiPlatform.Contracts.Operating;

namespace RbiPlatform.Contracts.Commands;

[MessageUrn("rbi:set-windows"), NeedsRole(Role.Engineer)]
internal sealed record SetWindows(WindowsEdit Edit, string By) : ICommand<Receipt>;

[MessageUrn("rbi:remove-window"), NeedsRole(Role.Engineer)]
internal sealed record RemoveWindow(string Window, string Reason, string By) : ICommand<Receipt>;

/// <param name="Table">The samples, as JSON or delimited text.</param>
/// <param name="KeepsGoodRows">For a sender that cannot be told of a refusal.</param>
[MessageUrn("rbi:record-process-samples"), NeedsRole(Role.Inspector)]
internal sealed record RecordProcessSamples(byte[] Table, string By, bool KeepsGoodRows = false)
    : ICommand<ProcessReceipt>;

[MessageUrn("rbi:mark-period"), NeedsRole(Role.Engineer)]
internal sealed record MarkPeriod(MarkedPeriod Period, string By) : ICommand<Receipt>;

[MessageUrn("rbi:close-excursions"), NeedsRole(Role.Engineer)]
internal sealed record CloseExcursions(ExcursionJudgement Given, string By) : ICommand<Receipt>;

[MessageUrn("rbi:draft-operating-change"), NeedsRole(Role.Engineer)]
internal sealed record DraftOperatingChange(ChangeDraft Draft, string By) : ICommand<Receipt>;

[MessageUrn("rbi:decide-operating-change"), NeedsRole(Role.Engineer)]
internal sealed record DecideOperatingChange(string Reference, ChangeDecision Decision, string By) : ICommand<Receipt>;
