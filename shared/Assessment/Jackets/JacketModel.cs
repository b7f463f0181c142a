using MathNet.Numerics.Distributions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;
using RbiPlatform.Models.BayesianNetworks;
using RbiPlatform.Models.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>A jacket's settings as models and probability tables. Building it checks every table, whether it is used or not.</summary>
internal sealed class JacketModel
{
    private readonly Dictionary<(Exposure, MemberOrientation), ProbabilityTable> damage = [];

    public JacketModel(JacketSettings settings, int members)
    {
        Settings = settings;
        var corrosion = settings.Corrosion;
        var overload = settings.Overload;
        var collapse = settings.Collapse;
        MemberLimit = settings.MemberLimit
            ?? settings.RiskShare * Normal.CDF(0, 1, -settings.ReliabilityIndex) / members;
        Collapse = new CollapseModel(
            collapse.CapacityBias,
            collapse.CapacityLogSd,
            collapse.LoadBias,
            collapse.LoadLogSd,
            collapse.ReturnPeriodYears
        );
        Overload = new OverloadModel(
            overload.CapacityBias,
            overload.CapacityCov,
            overload.GravityBias,
            overload.GravityCov,
            overload.StormCov,
            overload.HarmlessFactor
        );
        Combination = DamageStates.Combination("jacket.combinedDamage", settings.CombinedDamage);

        var classes = new ProbabilityTable(
            "jacket.corrosion.coatingClassProbabilities",
            corrosion.CoatingFailureYears.Count,
            corrosion.CoatingClassProbabilities
        );
        var rates = new ProbabilityTable(
            "jacket.corrosion.rateProbabilities",
            corrosion.RatesMmPerYear.Count,
            corrosion.RateProbabilities
        );
        Coating = new CoatingModel(
            [.. corrosion.CoatingClassEndsYears],
            [.. corrosion.CoatingFailureYears],
            [.. corrosion.RatesMmPerYear],
            [.. classes.Values.SelectMany(ofClass => rates.Values.Select(ofRate => ofClass * ofRate))],
            corrosion.OnsetShare,
            corrosion.HeavyLossMm,
            corrosion.MisreadProbability
        );

        foreach (var orientation in Enum.GetValues<MemberOrientation>())
        {
            Add(
                Exposure.DroppedObjects,
                orientation,
                settings.DroppedObjects.Damage.Of(orientation),
                2,
                DamageStates.Intact
            );
            Add(Exposure.ShipImpacts, orientation, settings.ShipImpacts.Damage.Of(orientation), 2, DamageStates.Intact);
            Add(Exposure.Corrosion, orientation, corrosion.Damage.Of(orientation), corrosion.LossClassEnds.Count + 1);
            Add(
                Exposure.MarineGrowth,
                orientation,
                settings.MarineGrowth.Damage.Of(orientation),
                settings.MarineGrowth.ClassEndsMm.Count + 1
            );
            damage[(Exposure.Hurricane, orientation)] = ProbabilityTable.Certain(
                "overload",
                DamageStates.Count,
                0,
                DamageStates.Lost
            );
            damage[(Exposure.KnownDamage, orientation)] = ProbabilityTable.Certain(
                "known damage",
                DamageStates.Count,
                Enumerable.Range(0, DamageStates.Count)
            );
        }
    }

    public JacketSettings Settings { get; }

    /// <summary>The most years that a member may go without an inspection. Null for no limit.</summary>
    public int? LongestIntervalYears { get; init; }

    public double MemberLimit { get; }

    public CollapseModel Collapse { get; }

    public OverloadModel Overload { get; }

    public CoatingModel Coating { get; }

    public ProbabilityTable Combination { get; }

    public ProbabilityTable Damage(Exposure exposure, MemberOrientation orientation) => damage[(exposure, orientation)];

    public bool Reaches(Exposure exposure, JacketMember member) =>
        Settings.Exposures.Contains(exposure)
        && (exposure, member.Zone)
            is not ((Exposure.Corrosion, MemberZone.Underwater) or (Exposure.MarineGrowth, MemberZone.Atmospheric));

    private void Add(
        Exposure exposure,
        MemberOrientation orientation,
        IReadOnlyList<IReadOnlyList<double>>? rows,
        int count,
        double[]? whenNotExposed = null
    )
    {
        var name = $"jacket.{JacketWording.Key(exposure)}.damage.{JacketWording.Key(orientation)}";
        if (rows?.Count != count)
        {
            throw new RefusedException($"{name} has {rows?.Count ?? 0} rows. Give {count}, one for each class.");
        }

        // The rows are checked by themselves first, so that a refusal numbers them as the user does.
        var given = new ProbabilityTable(name, DamageStates.Count, rows);
        damage[(exposure, orientation)] = whenNotExposed is null
            ? given
            : new ProbabilityTable(name, DamageStates.Count, [whenNotExposed, .. rows]);
    }
}
