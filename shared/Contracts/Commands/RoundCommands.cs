using MassTransit;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Contracts.Commands;

/// <summary>Each entry has an outcome of its own, so that a bad one holds up no other.</summary>
[MessageUrn("rbi:record-field-entries"), NeedsRole(Role.Inspector)]
internal sealed record RecordFieldEntries(IReadOnlyList<FieldEntry> Entries, string By) : ICommand<FieldEntryReceipt>;

[MessageUrn("rbi:get-entry-standings"), NeedsRole(Role.Inspector)]
internal sealed record GetEntryStandings(IReadOnlyList<EntryKey> Entries) : ICommand<EntryStandings>, IQuery;

[MessageUrn("rbi:assign-work"), NeedsRole(Role.Engineer)]
internal sealed record AssignWork(AssignmentRequest Work, string By) : ICommand<WorkAssigned>;

[MessageUrn("rbi:end-assignment"), NeedsRole(Role.Engineer)]
internal sealed record EndAssignment(string Id, string By) : ICommand<Receipt>;

[MessageUrn("rbi:add-drawing"), NeedsRole(Role.Engineer)]
internal sealed record AddDrawing(Place Place, string Title, string Image, string By) : ICommand<DrawingAdded>;

[MessageUrn("rbi:remove-drawing"), NeedsRole(Role.Engineer)]
internal sealed record RemoveDrawing(string Equipment, string Drawing, string By) : ICommand<Receipt>;

[MessageUrn("rbi:place-marker"), NeedsRole(Role.Engineer)]
internal sealed record PlaceMarker(string Equipment, string Drawing, string Component, Spot? At, string By)
    : ICommand<Receipt>;
