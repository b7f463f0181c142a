using System.Collections.Concurrent;
using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Models.Releases;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>The consequence of a leak by level 1 of API RP 581, part 3. docs/methods/consequence.md has each step.</summary>
internal sealed class Level1(MethodTables tables)
{
    /// <summary>For this long, the rest of the group feeds a leak through a line of 8 inches at most.</summary>
    private const double FeedSeconds = 180;

    private const double FeedAreaM2 = 0.03245;

    /// <summary>A release is instantaneous if 10,000 lb can escape within three minutes.</summary>
    private const double InstantKg = 4_536;

    private const double InstantKgPerSecond = 25.2;
    private const double PoundsPerKg = 2.205;

    /// <summary>Ignition by itself goes from unlikely to likely within 100 °F to either side of its temperature.</summary>
    public const double IgnitionBandK = 55.6;

    private const double LongestToxicMinutes = 60;

    /// <summary>A liquid that boils below this evaporates, and needs no cleaning up.</summary>
    private const double SpillsFromC = 93;

    /// <summary>The standard's fit of the days of rebuilding to the damage, in millions of US dollars of 2001.</summary>
    private static readonly PowerLaw Rebuilding = new(Math.Pow(10, 1.242), 0.585);

    private readonly ConcurrentDictionary<(string Fluid, bool IsGas), (FireLaws Equipment, FireLaws Injury)?> fires =
        new();

    /// <summary>The weight of "autoignition likely".</summary>
    public static double IgnitionWeight(LeakCase leak) =>
        leak.Fluid.AutoignitesC is { } ignites
            ? Math.Clamp((leak.TemperatureC - ignites + IgnitionBandK) / (2 * IgnitionBandK), 0, 1)
            : 0;

    /// <summary>Blowdown helps only where the leak can be isolated from afar.</summary>
    public double MitigationOf(LeakCase leak) =>
        leak is { Mitigation: Protection.Blowdown, Isolation: Protection.Worst }
            ? 0
            : tables.Get(ConsequenceTables.Mitigation)[leak.Mitigation];

    public IsolationEffect IsolationOf(LeakCase leak) =>
        tables.Get(ConsequenceTables.Isolation)[leak.Detection + leak.Isolation];

    public bool CountsToxic(LeakCase leak) =>
        leak.Toxic is { } toxic
        && Math.Round(leak.ToxicShare * 1e6, 6) > tables.Get(ConsequenceTables.ToxicLimits).GetValueOrDefault(toxic.Id);

    /// <summary>False for a fluid that burns, but for which the table has no areas. A blank is not a zero.</summary>
    public bool HasFireAreas(LeakCase leak) => leak.Fluid.AutoignitesC is null || FiresOf(leak) is not null;

    public LeakOutcome Of(LeakCase leak)
    {
        var flux = Flux(leak);
        var holes = new HoleWorking[ConsequenceTables.HoleNames.Length];
        for (var size = 0; size < holes.Length; size++)
        {
            holes[size] = WithAreas(Release(leak, size, flux), leak);
        }

        double Mean(Func<HoleWorking, double> figure) => holes.Sum(hole => hole.Weight * figure(hole));

        var equipmentArea = Mean(hole => hole.FireEquipmentAreaM2);
        var injuryArea = Math.Max(
            Mean(hole => hole.FireInjuryAreaM2),
            Math.Max(Mean(hole => hole.ToxicAreaM2), Mean(hole => hole.SteamAreaM2))
        );
        var spillM3 =
            leak.LeavesAsGas || leak.Fluid.BoilsC < SpillsFromC
                ? 0
                : Mean(hole => hole.MassKg)
                    * (1 - leak.Fluid.Evaporated)
                    / leak.Fluid.LiquidKgPerM3
                    * (1 - IgnitionWeight(leak));

        var index = SiteFigure.Index.In(leak.Site);
        var repair = Mean(hole => hole.RepairCost) * leak.MaterialCostFactor * index;
        var surroundings = equipmentArea * SiteFigure.Surroundings.In(leak.Site);
        var rebuildingDays = Rebuilding.Area(surroundings / index / 1e6);
        var production = (Mean(hole => hole.OutageDays) + rebuildingDays) * SiteFigure.Production.In(leak.Site);
        var injury = injuryArea * SiteFigure.People.In(leak.Site) * SiteFigure.Injury.In(leak.Site);
        var cleanUp = spillM3 * SiteFigure.CleanUp.In(leak.Site);
        var cost = new LeakCost(
            repair + surroundings + production + injury + cleanUp,
            repair,
            surroundings,
            production,
            injury,
            cleanUp
        );
        return new LeakOutcome(holes, equipmentArea, injuryArea, cost)
        {
            RebuildingDays = rebuildingDays,
            SpillM3 = spillM3,
        };
    }

    /// <summary>In kg/s through a m².</summary>
    private static double Flux(LeakCase leak)
    {
        var pressure = LeakCase.AbsolutePa(leak.PressureMpa);
        return leak.IsGas
            ? Outflow.Gas(1, pressure, leak.Kelvin, leak.Fluid.MolarMass, leak.Fluid.HeatCapacity(leak.Kelvin))
            : Outflow.Liquid(1, pressure, leak.Fluid.LiquidKgPerM3);
    }

    private HoleWorking Release(LeakCase leak, int size, double flux)
    {
        var diameterMm = Math.Min(tables.Get(ConsequenceTables.Holes)[size], leak.DiameterMm);
        var rate = flux * Math.PI / 4 * diameterMm * diameterMm / 1e6;
        var available = Math.Min(
            Math.Max(leak.GroupInventoryKg, leak.InventoryKg),
            leak.InventoryKg + FeedSeconds * Math.Min(rate, flux * FeedAreaM2)
        );
        var isolation = IsolationOf(leak);
        var reduced = rate * (1 - isolation.Reduction);
        double? minutes = size < isolation.Minutes.Length ? isolation.Minutes[size] : null;
        return new HoleWorking(
            ConsequenceTables.HoleNames[size],
            diameterMm,
            leak.Kind.Frequencies[size] / leak.Kind.Frequency,
            rate,
            available
        )
        {
            IsInstantaneous = size > 0 && rate >= InstantKgPerSecond && available > InstantKg,
            ReducedRateKgPerSecond = reduced,
            Minutes = minutes,
            MassKg = Math.Min(reduced * minutes * 60 ?? available, available),
            RepairCost = leak.Kind.RepairCosts[size],
            OutageDays = leak.Kind.OutageDays[size],
        };
    }

    private HoleWorking WithAreas(HoleWorking hole, LeakCase leak)
    {
        var fire = leak.Fluid.AutoignitesC is null ? null : FiresOf(leak);
        return hole with
        {
            FireEquipmentAreaM2 = fire is null ? 0 : FireArea(hole, leak, fire.Value.Equipment),
            FireInjuryAreaM2 = fire is null ? 0 : FireArea(hole, leak, fire.Value.Injury),
            ToxicAreaM2 = CountsToxic(leak) ? ToxicArea(hole, leak.Toxic!, leak.ToxicShare) : 0,
            SteamAreaM2 = leak is { IsGas: true, Fluid.Id: Fluid.Water } ? SteamArea(hole) : 0,
        };
    }

    private double FireArea(HoleWorking hole, LeakCase leak, FireLaws laws)
    {
        // A large cloud burns less efficiently.
        var efficiency = hole.MassKg > InstantKg ? 4 * Math.Log10(PoundsPerKg * hole.MassKg) - 15 : 1;

        double Area(PowerLaw continuous, PowerLaw instantaneous) =>
            Blend(hole, continuous.Area(hole.ReducedRateKgPerSecond), instantaneous.Area(hole.MassKg) / efficiency);

        var area = double.Lerp(
            Area(laws.Continuous, laws.Instantaneous),
            Area(laws.ContinuousIgniting, laws.InstantaneousIgniting),
            IgnitionWeight(leak)
        );
        return area * (1 - MitigationOf(leak));
    }

    private double SteamArea(HoleWorking hole)
    {
        var laws = tables.Get(ConsequenceTables.SteamAreas);
        return Blend(
            hole,
            laws[ConsequenceTables.Continuous].Area(hole.ReducedRateKgPerSecond),
            laws[ConsequenceTables.Instantaneous].Area(hole.MassKg)
        );
    }

    private static double Blend(HoleWorking hole, double continuous, double instantaneous) =>
        double.Lerp(
            continuous,
            instantaneous,
            hole.IsInstantaneous ? 1 : Math.Min(hole.ReducedRateKgPerSecond / InstantKgPerSecond, 1)
        );

    private static double ToxicArea(HoleWorking hole, ToxicLaws laws, double share)
    {
        if (hole.IsInstantaneous)
        {
            return laws.Instantaneous.Area(share * hole.MassKg);
        }

        var minutes = Math.Min(
            Math.Min(LongestToxicMinutes, hole.Minutes ?? LongestToxicMinutes),
            hole.AvailableKg / hole.RateKgPerSecond / 60
        );
        var shorter = laws.Continuous.LastOrDefault(row => row.Minutes <= minutes, laws.Continuous[0]);
        var longer = laws.Continuous.FirstOrDefault(row => row.Minutes >= minutes, laws.Continuous[^1]);
        var along =
            longer.Minutes > shorter.Minutes ? (minutes - shorter.Minutes) / (longer.Minutes - shorter.Minutes) : 0;
        var rate = share * hole.RateKgPerSecond;
        return double.Lerp(shorter.Law.Area(rate), longer.Law.Area(rate), along);
    }

    /// <summary>A heavy fluid has no constants as a gas, and takes those of the heaviest that is lighter and has them.</summary>
    private (FireLaws Equipment, FireLaws Injury)? FiresOf(LeakCase leak) =>
        fires.GetOrAdd((leak.Fluid.Id, leak.LeavesAsGas), _ =>
        {
            var laws = tables.Get(ConsequenceTables.FireAreas);
            var phase = leak.LeavesAsGas ? Phases.Gas : Phases.Liquid;
            FireLaws? For(Fluid fluid, string target) =>
                laws.GetValueOrDefault(ConsequenceTables.FireKey(fluid.Id, phase, target));

            var isHeavyGas =
                leak.IsGas && laws.ContainsKey(ConsequenceTables.FireKey(leak.Fluid.Id, Phases.Liquid, "injury"));
            var standIns = tables
                .Get(ConsequenceTables.Fluids)
                .Values.Where(other => isHeavyGas && other.MolarMass < leak.Fluid.MolarMass)
                .OrderByDescending(other => other.MolarMass);
            var found = standIns
                .Prepend(leak.Fluid)
                .FirstOrDefault(fluid => For(fluid, "equipment") is not null && For(fluid, "injury") is not null);
            return found is null ? null : (For(found, "equipment")!, For(found, "injury")!);
        });
}
