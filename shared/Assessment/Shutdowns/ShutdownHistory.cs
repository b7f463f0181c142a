using System.Collections.Immutable;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>What the facts of the plant's campaign add up to: its terms, the pins, and the moves of its dates.</summary>
internal sealed record ShutdownHistory
{
    /// <summary>Null if none are in force.</summary>
    public PlantCampaignTerms? Terms { get; private init; }

    /// <summary>Those of a day that the terms do not have are kept, and do nothing.</summary>
    private ImmutableList<ScopePin> AllPins { get; init; } = [];
    private ImmutableList<ShutdownMoveRequested> Requests { get; init; } = [];
    private ImmutableList<(long Position, ShutdownMove Move)> Approved { get; init; } = [];

    public IReadOnlyList<ScopePin> Pins => AllPins.FindAll(pin => Has(pin.Shutdown));

    /// <param name="facts">In order.</param>
    public static ShutdownHistory From(IEnumerable<(long Position, Fact Fact)> facts) =>
        facts.Aggregate(new ShutdownHistory(), (history, stored) => history.With(stored.Fact, stored.Position));

    public bool Has(DateOnly shutdown) => Terms?.Shutdowns.Contains(shutdown) == true;

    /// <summary>Null unless a move of it awaits approval.</summary>
    public ShutdownMoveRequested? RequestFor(DateOnly shutdown) => Requests.Find(request => request.From == shutdown);

    public ShutdownMove? PendingFor(DateOnly shutdown) => RequestFor(shutdown) is { } request ? MoveOf(request) : null;

    /// <summary>A shutdown's plan follows the moves that were approved after it was drafted.</summary>
    public Plan Follow(Plan plan)
    {
        var later = Approved.FindAll(one => one.Position > plan.Basis.Position);
        if (plan.Shutdown is null || later.IsEmpty)
        {
            return plan;
        }

        var moved = plan with { Moves = [.. later.Select(one => one.Move)] };
        return plan.Title == ScopeWording.Title(plan.Shutdown.Date)
            ? moved with
            {
                Title = ScopeWording.Title(moved.ShutdownDay!.Value),
            }
            : moved;
    }

    private static ShutdownMove MoveOf(ShutdownMoveRequested request) =>
        new(request.From, request.To, request.Reason, request.Recorded);

    private ShutdownHistory With(Fact fact, long position) =>
        fact switch
        {
            PlantCampaignTermsSet set => With(set),
            WorkPinned pinned => With(pinned),
            ShutdownMoveRequested request => this with { Requests = Requests.Add(request) },
            ShutdownMoveDecided decided => With(decided, position),
            _ => this,
        };

    /// <summary>Where one coming date is corrected, its pins go with it. A request ends with the date that it would move.</summary>
    private ShutdownHistory With(PlantCampaignTermsSet set)
    {
        var (before, after) = (Terms?.Shutdowns.Order().ToList() ?? [], set.Terms?.Shutdowns.Order().ToList() ?? []);
        var changed = before.Zip(after).Where(pair => pair.First != pair.Second).ToList();
        var today = DateOnly.FromDateTime(set.Recorded.At.UtcDateTime);
        return this with
        {
            Terms = set.Terms,
            AllPins =
                before.Count == after.Count && changed is [var (from, to)] && from >= today
                    ? PinsMoved(from, to)
                    : AllPins,
            Requests = Requests.FindAll(request => after.Contains(request.From)),
        };
    }

    private ShutdownHistory With(WorkPinned pinned)
    {
        var others = AllPins.RemoveAll(pin => (pin.Shutdown, pin.Work) == (pinned.Shutdown, pinned.Work));
        return this with
        {
            AllPins = pinned.IsIn is { } isIn
                ? others.Add(new ScopePin(pinned.Shutdown, pinned.Work, isIn, pinned.Reason, pinned.Recorded.By))
                : others,
        };
    }

    private ShutdownHistory With(ShutdownMoveDecided decided, long position)
    {
        var request = RequestFor(decided.From)!;
        var move = MoveOf(request) with { Approved = decided.Recorded, Review = decided.Review };
        return this with
        {
            Requests = Requests.Remove(request),
            Approved = decided.IsApproved ? Approved.Add((position, move)) : Approved,
            AllPins = decided.IsApproved ? PinsMoved(move.From, move.To) : AllPins,
        };
    }

    private ImmutableList<ScopePin> PinsMoved(DateOnly from, DateOnly to) =>
        [
            .. AllPins
                .Where(pin => pin.Shutdown == from)
                .Select(pin => pin with { Shutdown = to })
                .UnionBy(AllPins.Where(pin => pin.Shutdown != from), pin => (pin.Shutdown, pin.Work)),
        ];
}
