using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.BayesianNetworks;
using RbiPlatform.Models.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>A member in one year: its exposures, set into its network, and how it stands against the two criteria.</summary>
internal sealed class MemberOutlook
{
    private readonly MemberState state;
    private readonly double[] addedByState;
    private readonly List<(Exposure Exposure, DamageCause Cause)> causes = [];
    private readonly MemberNetwork network;

    /// <param name="state">What is known of the member.</param>
    /// <param name="year">No earlier than anything that is known of it.</param>
    /// <param name="addedByState">What each of its damage states adds to the collapse probability.</param>
    public MemberOutlook(MemberState state, int year, double[] addedByState)
    {
        this.state = state;
        this.addedByState = addedByState;
        var dropped = Settings.DroppedObjects;
        var ships = Settings.ShipImpacts;
        var droppedObject = AddImpact(
            Exposure.DroppedObjects,
            dropped.Rates,
            dropped.RateFactor,
            dropped.LargeShare,
            year
        );
        var shipImpact = AddImpact(Exposure.ShipImpacts, ships.Rates, ships.RateFactor, ships.LargeShare, year);
        var wallLossMm = AddCorrosion(year);
        AddMarineGrowth(year);
        if (state.HurricaneLossProbability is > 0 and var lost)
        {
            Add(Exposure.Hurricane, [1 - lost, lost]);
        }

        if (state.KnownDamage > 0)
        {
            AddCertain(Exposure.KnownDamage, DamageStates.Count, state.KnownDamage);
        }

        network = new MemberNetwork(causes.Select(entry => entry.Cause), state.Model.Combination);
        var damage = network.Damage();
        Figures = new MemberYear(
            year,
            droppedObject,
            shipImpact,
            state.HurricaneLossProbability,
            wallLossMm,
            damage,
            DamageStates.ExpectedIndex(damage),
            Added(damage)
        );
    }

    public MemberYear Figures { get; }

    private JacketSettings Settings => state.Model.Settings;

    /// <summary>The inspection that this year calls for. Null if both criteria are met, and it is too soon for a routine one.</summary>
    public MemberVisit? Visit(int? longestIntervalYears)
    {
        var global = Figures.AddedCollapseProbability / state.Model.MemberLimit;
        var local = Figures.ExpectedDamage / Settings.DamageLimit;
        var isWithinLimits = global <= 1 && local <= 1;
        if (isWithinLimits && !(Figures.Year - state.InspectedIn >= longestIntervalYears))
        {
            return null;
        }

        double Share(int cause) =>
            global > local ? Added(network.DamageFrom(cause)) : DamageStates.ExpectedIndex(network.DamageFrom(cause));
        var driver = causes.Count == 0 ? default : causes[Enumerable.Range(0, causes.Count).MaxBy(Share)].Exposure;
        var criterion = global > local ? AcceptanceCriterion.Global : AcceptanceCriterion.Local;
        return new MemberVisit(Figures.Year, criterion, driver, state.KnownDamage > 0 || state.Coat.HasKnownLoss)
        {
            Safeguard = isWithinLimits ? Safeguards.LongestInterval : null,
        };
    }

    private double Added(double[] damage) =>
        damage.Zip(addedByState, (probability, added) => probability * added).Sum();

    private double AddImpact(
        Exposure exposure,
        ByZone<ByOrientation<double>> rates,
        double rateFactor,
        double largeShare,
        int year
    )
    {
        var rate = Math.Min(1, rateFactor * rates.Of(state.Member.Zone).Of(state.Member.Orientation));
        if (rate == 0 || !state.Model.Reaches(exposure, state.Member))
        {
            return 0;
        }

        var hit = UndiscoveredImpact.Probability(
            rate,
            state.InspectedIn - Settings.Installed,
            year - state.InspectedIn,
            state.DetectionProbability
        );
        Add(exposure, [1 - hit, hit * (1 - largeShare), hit * largeShare]);
        return hit;
    }

    private double AddCorrosion(int year)
    {
        // Corrosion that has been seen counts wherever it is: under water, it means that the anodes have failed.
        if (
            !state.Model.Reaches(Exposure.Corrosion, state.Member)
            && state.Coat.Evidence.IndicationAtAge is null
            && !state.Coat.HasKnownLoss
        )
        {
            return 0;
        }

        var ends = Settings.Corrosion.LossClassEnds;
        var wallMm = state.Member.ThicknessMm;
        var expectedMm = 0.0;
        var classes = new double[ends.Count + 1];
        foreach (var (mm, probability) in state.Coat.Losses(year))
        {
            classes[ends.Count(end => end < mm / wallMm)] += probability;
            expectedMm += probability * Math.Min(mm, wallMm);
        }

        Add(Exposure.Corrosion, Array.ConvertAll(classes, probability => Math.Min(1, probability)));
        return expectedMm;
    }

    private void AddMarineGrowth(int year)
    {
        if (state.Model.Reaches(Exposure.MarineGrowth, state.Member))
        {
            var growth = Settings.MarineGrowth;
            var mm = state.MarineGrowth.Mm + growth.GrowthMmPerYear * (year - state.MarineGrowth.Year);
            AddCertain(Exposure.MarineGrowth, growth.ClassEndsMm.Count + 1, growth.ClassEndsMm.Count(end => end < mm));
        }
    }

    private void Add(Exposure exposure, double[] probabilities) =>
        Add(exposure, new ProbabilityTable(exposure.ToString(), probabilities.Length, probabilities));

    private void AddCertain(Exposure exposure, int states, int known) =>
        Add(exposure, ProbabilityTable.Certain(exposure.ToString(), states, known));

    private void Add(Exposure exposure, ProbabilityTable table) =>
        causes.Add((exposure, new DamageCause(table, state.Model.Damage(exposure, state.Member.Orientation))));
}
