using RbiPlatform.Contracts.FieldReadings;
using RbiPlatform.Contracts.Importing;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Contracts.Commands;

/// <summary>For a person who can mend a mistake at once: all readings are stored, or all are refused. None goes to quarantine.</summary>
/// <param name="Confirmed">The person vouches for values that look like another unit.</param>
internal sealed record RecordReadings(IReadOnlyList<Reading> Readings, string By, bool Confirmed = false)
    : ICommand<Receipt>;

internal sealed record ReleaseReading(string Entry, ReleaseRequest Request, string By) : ICommand<ReleaseReceipt>;

/// <summary>Releases every entry that passes the checks by now, as when its component has been registered since.</summary>
internal sealed record ReleaseValidReadings(string By) : ICommand<ReleaseReceipt>;

internal sealed record DiscardReading(string Entry, string Reason, string By) : ICommand<Receipt>;

/// <summary>Imports files that the dashboard holds. They are too large for the bus, and travel by reference.</summary>
/// <param name="IsEngineer">Whether the user may change the register and the settings.</param>
internal sealed record ImportUploads(Guid? Readings, Guid? Register, ImportOptions Options, string By, bool IsEngineer)
    : ICommand<ImportReport>;

internal sealed record WithdrawImport(Guid Id, string Reason, string By) : ICommand<ImportWithdrawn>;

internal sealed record SaveMapping(string Name, IReadOnlyDictionary<string, string> Meanings, string By)
    : ICommand<Receipt>;
