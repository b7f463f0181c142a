using MassTransit;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;

namespace RbiPlatform.Contracts.Commands;

/// <summary>Each entry has an outcome of its own, so that a bad one holds up no other.</summary>
[MessageUrn("rbi:record-field-entries")]
internal sealed record RecordFieldEntries(IReadOnlyList<FieldEntry> Entries, string By) : ICommand<FieldEntryReceipt>;

[MessageUrn("rbi:assign-work")]
internal sealed record AssignWork(AssignmentRequest Work, string By) : ICommand<WorkAssigned>;

[MessageUrn("rbi:end-assignment")]
internal sealed record EndAssignment(string Id, string By) : ICommand<Receipt>;

[MessageUrn("rbi:add-drawing")]
internal sealed record AddDrawing(Place Place, string Title, string Image, string By) : ICommand<DrawingAdded>;

[MessageUrn("rbi:remove-drawing")]
internal sealed record RemoveDrawing(string Equipment, string Drawing, string By) : ICommand<Receipt>;

[MessageUrn("rbi:place-marker")]
internal sealed record PlaceMarker(string Equipment, string Drawing, string Component, Spot? At, string By)
    : ICommand<Receipt>;
