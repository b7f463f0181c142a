using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>Works out what a later day for a shutdown would mean for its work.</summary>
internal sealed class Slip
{
    private readonly ScopeProposal proposal;
    private readonly ShutdownScope scope;
    private readonly DateOnly to;
    private readonly Dictionary<string, ComponentAssessment> walls;
    private readonly TaskSlip tasks;

    /// <exception cref="RefusedException">There is no such shutdown, or it cannot move to that day.</exception>
    public Slip(ModelVersion model, PlanSources sources, ScopeProposal proposal, DateOnly from, DateOnly to)
    {
        scope = proposal.Shutdowns.FirstOrDefault(one => one.Date == from)
            ?? throw ShutdownRules.NoSuchShutdown(from, sources.Terms, proposal.AsOf);
        _ = ShutdownRules.Moved(sources.Terms!, from, to, sources.FactorPlant.Settings, proposal.AsOf);
        (this.proposal, this.to) = (proposal, to);
        walls = sources.Components.DistinctBy(wall => wall.Id).ToDictionary(wall => wall.Id);

        var earlier = proposal.Shutdowns.Where(one => one.Date < from).ToList();
        var plant = earlier.Aggregate(SupposedPlant.Of(model, sources), (before, one) =>
            before.With(one.Items, one.Date)
        );
        plant = plant.With(proposal.OnStream.Where(item => item.Due < from), item =>
            item.Due > proposal.AsOf ? item.Due.Value : proposal.AsOf
        );
        tasks = new TaskSlip(plant, earlier.LastOrDefault()?.Date ?? proposal.AsOf, from, to);
    }

    /// <summary>The day that is tried unless another is given.</summary>
    public static DateOnly Usual(DateOnly shutdown) => shutdown.AddMonths(6);

    /// <param name="issued">Work that the proposal leaves out, and that the plan in force still holds.</param>
    public SlipStudy Study(IReadOnlySet<WorkId>? issued = null)
    {
        if (to < scope.Date)
        {
            return new SlipStudy(
                proposal.AsOf,
                scope.Date,
                to,
                [],
                0,
                0,
                ["An earlier day passes no limit, but makes the run after it longer."]
            );
        }

        var called = scope
            .Items.Concat(scope.LeftOut)
            .Where(item => !item.IsDone)
            .Select(item => issued?.Contains(item.Id) == true ? item with { WhyLeftOut = null } : item)
            .ToList();
        var held = called.FindAll(item => item.WhyLeftOut is null);
        var isDue = called.Where(item => item.Due < to).ToLookup(item => item.Id.Kind);
        var isEarly = isDue[WorkKinds.Reading].ToLookup(item => item.Due < scope.Date);
        var ofTasks = tasks.Study([.. isDue[WorkKinds.Task]], held.FindAll(item => item.Id.Kind == WorkKinds.Task));
        List<SlipItem> items =
        [
            .. isDue[WorkKinds.Repair].Select(OfRepair),
            .. ofTasks.Items,
            .. isEarly[false].Select(OfReading),
        ];

        var read = items.Where(item => item.Verdict == SlipVerdicts.OnStream).Select(item => item.Work.Id).ToHashSet();
        var ofWalls = held.FindAll(item => item.Component is not null);
        return new SlipStudy(
            proposal.AsOf,
            scope.Date,
            to,
            [
                .. items
                    .OrderBy(item => Array.FindIndex(ScopeWording.Verdicts, one => one.Verdict == item.Verdict))
                    .ThenByDescending(item => (float)item.AddedRisk),
            ],
            ofTasks.Added + RiskOf(ofWalls),
            ofTasks.AddedLeft + RiskOf(ofWalls.Where(item => !read.Contains(item.Id))),
            [.. Notes(isEarly[true].Count())]
        );
    }

    private IEnumerable<string> Notes(int dueEarly)
    {
        if (dueEarly > 0)
        {
            yield return $"Walls that are due before the shutdown as it stands: {dueEarly:N0}. They are on the list of work on stream, and are taken to be read.";
        }

        if (scope.Items.Count(item => item.IsDone) is > 0 and var done)
        {
            yield return $"Jobs that are done already: {done:N0}. Those outside the new window will be open again, until a revision removes them.";
        }
    }

    private SlipItem OfRepair(ScopeItem item)
    {
        var cause = item.Ground == WorkGrounds.Finding ? "It has an open finding" : $"It is due on {item.Due?.Iso()}";
        return new SlipItem(
            item,
            SlipVerdicts.CannotWait,
            $"{cause}, and no deferral moves that. Repair it sooner, or show that it is fit until {to.Iso()}.",
            AddedRisk(item)
        );
    }

    private SlipItem OfReading(ScopeItem item) =>
        Reachability.Of(walls[item.Id.Subject].Attributes) == Reach.Unreachable
            ? new SlipItem(
                item,
                SlipVerdicts.CannotWait,
                "The register marks it unreachable, so no reading can carry it.",
                AddedRisk(item)
            )
            : new SlipItem(item, SlipVerdicts.OnStream, $"Read it on stream by {item.Due?.Iso()}.", AddedRisk(item));

    /// <summary>A wall that awaits its repair is at risk for as long as it waits, even where it can get no worse.</summary>
    private double AddedRisk(ScopeItem item)
    {
        var wall = walls[item.Id.Subject];
        var then = wall.Findings is null ? WallChances.On(wall, scope.Date) ?? 0 : 1;
        var rise = (WallChances.On(wall, to) ?? 0) - then;
        var waiting = item.Id.Kind == WorkKinds.Repair ? then * Math.Min(1, Years.Between(scope.Date, to)) : 0;
        return (wall.Risk?.Consequence ?? 0) * Math.Max(rise, waiting);
    }

    private double RiskOf(IEnumerable<ScopeItem> work) =>
        EquipmentRanking.CountedOnce(
            work.GroupBy(item => item.Id.Subject)
                .Select(wall => (wall.First().Place, wall.Max(AddedRisk), walls[wall.Key].Risk?.Consequence ?? 0))
        );
}
