using MassTransit;
using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Commands;

/// <summary>For prepared readings, as of the demo: all readings are stored, or all are refused. None goes to quarantine.</summary>
/// <param name="Confirmed">The person vouches for values that look like another unit.</param>
[MessageUrn("rbi:record-readings"), NeedsRole(Role.Inspector)]
internal sealed record RecordReadings(IReadOnlyList<Reading> Readings, string By, bool Confirmed = false)
    : ICommand<Receipt>;

/// <param name="IsEngineer">Only an engineer may mend a finding away.</param>
[MessageUrn("rbi:release-reading"), NeedsRole(Role.Inspector)]
internal sealed record ReleaseReading(string Entry, ReleaseRequest Request, string By, bool IsEngineer = false)
    : ICommand<ReleaseReceipt>,
        IDependsOnRole
{
    public object SentBy(Role role) => this with { IsEngineer = role >= Role.Engineer };
}

/// <summary>Releases every entry that passes the checks by now, as when its component has been registered since.</summary>
[MessageUrn("rbi:release-valid-readings"), NeedsRole(Role.Inspector)]
internal sealed record ReleaseValidReadings(string By) : ICommand<ReleaseReceipt>;

[MessageUrn("rbi:discard-reading"), NeedsRole(Role.Engineer)]
internal sealed record DiscardReading(string Entry, string Reason, string By) : ICommand<Receipt>;

/// <summary>Withdraws a discard.</summary>
[MessageUrn("rbi:restore-reading"), NeedsRole(Role.Engineer)]
internal sealed record RestoreReading(string Entry, string Reason, string By) : ICommand<Receipt>;

/// <summary>Imports files that the dashboard holds. They are too large for the bus, and travel by reference.</summary>
/// <param name="IsEngineer">Whether the user may change the register and the settings.</param>
[MessageUrn("rbi:import-uploads"), NeedsRole(Role.Inspector)]
internal sealed record ImportUploads(
    Guid? Readings,
    Guid? Register,
    ImportOptions Options,
    string By,
    bool IsEngineer = false,
    bool IsAdmin = false
) : ICommand<ImportReport>, IDependsOnRole
{
    public IReadOnlyDictionary<PlantTable, Guid> Tables { get; init; } = new Dictionary<PlantTable, Guid>();

    public object SentBy(Role role) => this with { IsEngineer = role >= Role.Engineer, IsAdmin = role == Role.Admin };
}

[MessageUrn("rbi:withdraw-import"), NeedsRole(Role.Engineer)]
internal sealed record WithdrawImport(Guid Id, string Reason, string By, bool IsAdmin = false)
    : ICommand<ImportWithdrawn>,
        IDependsOnRole
{
    public object SentBy(Role role) => this with { IsAdmin = role == Role.Admin };
}

[MessageUrn("rbi:save-mapping"), NeedsRole(Role.Inspector)]
internal sealed record SaveMapping(string Name, IReadOnlyDictionary<string, string> Meanings, string By)
    : ICommand<Receipt>;
