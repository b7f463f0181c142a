using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Jackets;

namespace RbiPlatform.Assessment.Jackets;

/// <summary>The range of every number in a jacket's settings. Probability tables check themselves as they are built.</summary>
internal static class JacketSettingsRules
{
    public static void Check(JacketSettings settings)
    {
        Within("installed", settings.Installed, 1900, 2200);
        Within("rsr", settings.Rsr, 0.1, 100);
        Within("fromYear", settings.FromYear, settings.Installed, 2300);
        Within("toYear", settings.ToYear, settings.FromYear ?? settings.Installed, 2300);
        Within("detectionProbability", settings.DetectionProbability, 0, 1);
        Within("memberLimit", settings.MemberLimit, 1e-15, 1);
        Within("reliabilityIndex", settings.ReliabilityIndex, 0, 7);
        Within("riskShare", settings.RiskShare, 0.001, 1);
        Within("damageLimit", settings.DamageLimit, 0.000_001, 1);
        Within("maximumIntervalYears", settings.MaximumIntervalYears, 1, 100);
        Within("hurricaneFactor", settings.HurricaneFactor, 0, JacketRules.LargestHurricane);
        if (!settings.Exposures.All(Enum.IsDefined))
        {
            throw new RefusedException(
                "jacket.exposures holds a number. Give names, such as droppedObjects, shipImpacts, corrosion and marineGrowth."
            );
        }

        CheckImpacts(
            "droppedObjects",
            settings.DroppedObjects.Rates,
            settings.DroppedObjects.RateFactor,
            settings.DroppedObjects.LargeShare
        );
        CheckImpacts(
            "shipImpacts",
            settings.ShipImpacts.Rates,
            settings.ShipImpacts.RateFactor,
            settings.ShipImpacts.LargeShare
        );
        CheckCorrosion(settings.Corrosion);
        Within("marineGrowth.growthMmPerYear", settings.MarineGrowth.GrowthMmPerYear, 0, 1000);
        Rising("marineGrowth.classEndsMm", settings.MarineGrowth.ClassEndsMm, 0, 10_000);

        var overload = settings.Overload;
        var collapse = settings.Collapse;
        Within("overload.capacityBias", overload.CapacityBias, 0.1, 10);
        Within("overload.capacityCov", overload.CapacityCov, 0.001, 2);
        Within("overload.gravityBias", overload.GravityBias, 0.1, 10);
        Within("overload.gravityCov", overload.GravityCov, 0, 2);
        Within("overload.stormCov", overload.StormCov, 0, 2);
        Within("overload.harmlessFactor", overload.HarmlessFactor, 0, JacketRules.LargestHurricane);
        Within("overload.detectionProbability", overload.DetectionProbability, 0, 1);
        Within("collapse.capacityBias", collapse.CapacityBias, 0.1, 10);
        Within("collapse.capacityLogSd", collapse.CapacityLogSd, 0.001, 3);
        Within("collapse.loadBias", collapse.LoadBias, 0.1, 10);
        Within("collapse.loadLogSd", collapse.LoadLogSd, 0.001, 3);
        Within("collapse.returnPeriodYears", collapse.ReturnPeriodYears, 2, 100_000);
    }

    private static void CheckImpacts(string name, ByZone<ByOrientation<double>> rates, double factor, double largeShare)
    {
        Within($"{name}.rateFactor", factor, 0, 10_000);
        Within($"{name}.largeShare", largeShare, 0, 1);
        foreach (var zone in Enum.GetValues<MemberZone>())
        {
            var key = $"{name}.rates.{JacketWording.Key(zone)}";
            var ofZone = rates.Of(zone)
                ?? throw new RefusedException($"jacket.{key} is null. Give a rate for each orientation.");
            Array.ForEach(Enum.GetValues<MemberOrientation>(), orientation =>
                Within($"{key}.{JacketWording.Key(orientation)}", ofZone.Of(orientation), 0, 1)
            );
        }
    }

    private static void CheckCorrosion(CorrosionTables corrosion)
    {
        Rising("corrosion.coatingClassEndsYears", corrosion.CoatingClassEndsYears, 0.01, 200);
        Rising("corrosion.coatingFailureYears", corrosion.CoatingFailureYears, 0.01, 200);
        Rising("corrosion.ratesMmPerYear", corrosion.RatesMmPerYear, 0, 100);
        Rising("corrosion.lossClassEnds", corrosion.LossClassEnds, 0, 1);
        Within("corrosion.onsetShare", corrosion.OnsetShare, 0, 1);
        Within("corrosion.heavyLossMm", corrosion.HeavyLossMm, 0, 1000);
        Within("corrosion.misreadProbability", corrosion.MisreadProbability, 0, 0.5);
        if (corrosion.CoatingFailureYears.Count != corrosion.CoatingClassEndsYears.Count + 1)
        {
            throw new RefusedException(
                "Give jacket.corrosion.coatingFailureYears one more value than coatingClassEndsYears: the last class has no end."
            );
        }
    }

    private static void Rising(string name, IReadOnlyList<double> values, double least, double most)
    {
        if (
            values.Count is 0 or > 30
            || !(values[0] >= least && values[^1] <= most)
            || !values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second)
        )
        {
            throw new RefusedException(
                $"jacket.{name} is [{string.Join(", ", values.Take(31))}]. Give 1 to 30 rising values from {least} to {most}."
            );
        }
    }

    private static void Within(string name, double? value, double least, double most) =>
        Require.Within($"jacket.{name}", value, least, most);
}
