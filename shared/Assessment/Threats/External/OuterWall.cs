using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Models.Codes;

namespace RbiPlatform.Assessment.Threats.External;

/// <summary>What corrosion from outside leaves of a wall, as it was built or as it was measured.</summary>
internal sealed class OuterWall
{
    public static readonly Field Thinnest = new("thinnest", "Thinnest wall", Quantity.Length)
    {
        Pattern =
            "(thinnest|remaining|measured|minimummeasured)(wall|thickness)*|(wall|thickness)+(measured|remaining)?",
        OtherHeaders = ["remaining wall"],
        Help = "The thinnest wall that it measured where the outside had corroded, or could have.",
        Bounds = Bounds.AboveZero(1_000),
        IsWall = true,
    };

    /// <summary>Stand in for missing design data: the thinnest pipe, the weakest usual steel, and a joint that was not examined.</summary>
    private const double ThinMm = 2;

    private const double WeakYieldMpa = 165;
    private const double WeakTensileMpa = 310;
    private const double WeakJoint = 0.7;

    /// <summary>No design code lets a new wall be loaded further, so missing data make it no worse than this.</summary>
    private const double HighestStrengthRatio = 0.6;

    /// <summary>A loss is taken to have come about in this time, where the day of installation is missing.</summary>
    private const double ShortYears = 2;

    private const double LeastMm = 0.01;

    /// <summary>A wall that is thicker than this share of the nominal one is a slip, or another part.</summary>
    private const double ThickestShare = 1.5;

    /// <summary>The lowest grade whose measurement starts the age anew.</summary>
    private const char RestartingGrade = 'B';

    private readonly ThreatCase threat;
    private readonly Coating coating;
    private readonly double nominalMm;

    /// <summary>The wall that the pressure uses up.</summary>
    private readonly double loadMm;

    /// <summary>From each day on. A measured rate holds until the insulation is next renewed.</summary>
    private readonly List<(DateOnly From, double MmPerYear)> rates;

    /// <summary>The days on which the wall was known. The worst of them counts.</summary>
    private readonly List<(DateOnly Date, double? MeasuredMm)> starts;

    private readonly double innerMmPerYear;
    private readonly double innerLossMm;

    public OuterWall(ThreatCase threat, Threat subject, List<(DateOnly From, double MmPerYear)> tableRates)
    {
        this.threat = threat;
        var inService = threat.InService();
        coating = new Coating(threat, inService);
        var nominal = EquipmentColumns.NominalOf(threat.Row);
        nominalMm = threat.Number(EquipmentColumns.Nominal, nominal, ThinMm);
        loadMm = nominalMm * StrengthRatio(nominal is not null);
        innerMmPerYear = Math.Max(0, threat.Piece.Walls.Max(wall => wall.RateMmPerYear) ?? 0);
        innerLossMm = threat.Piece.Walls.Max(wall => wall.LostMm) ?? 0;
        if (innerLossMm > 0)
        {
            threat.Show("Lost inside", $"{innerLossMm:0.0#} mm, by its walls' readings");
        }

        var measured = threat
            .Piece.Log.Of(subject.Id)
            .FindAll(entry => entry.Inspection.Number(Thinnest) is not null && entry.Date >= inService);
        var restart = nominal is null
            ? null
            : measured.FindLast(entry => threat.Piece.CreditOf(entry, subject).Grade <= RestartingGrade);

        // Without the nominal wall, nothing says how much of its margin a measured wall has left.
        var greatestMm = nominal ?? loadMm;
        starts =
        [
            .. measured
                .Where(entry => restart?.IsAfter(entry) != true)
                .Select(entry => (entry.Date, (double?)Math.Min(greatestMm, entry.Inspection.Number(Thinnest)!.Value))),
        ];
        if (restart is null)
        {
            starts.Add((inService, null));
        }
        else
        {
            threat.Show(
                "Wall measured",
                $"{restart.Inspection.Number(Thinnest):0.0#} mm on {restart.Date.Iso()}, from which the age is counted"
            );
        }

        rates = [.. tableRates];
        measured.ForEach(entry => Learn(entry, inService, nominal));
        threat.Show(
            "Years without a sound coat",
            $"{coating.ExposedYears(restart?.Date ?? inService, threat.Piece.AsOf):0.0}"
        );
    }

    public static Problem? Check(EquipmentInspection inspection, EquipmentRow row)
    {
        if (inspection.Number(Thinnest) is not { } mm)
        {
            return null;
        }

        var design = WallBasis.Of(row, null, MethodTables.BuiltIn).Data;
        var minimum = WallLimits.MinimumOrNull(design, design.NominalMm, PlantSettings.Default.Plant);
        if (mm > ThickestShare * design.NominalMm)
        {
            return new Problem(
                $"The thinnest wall is {mm:0.0#} mm, but the nominal wall is {design.NominalMm:0.0#} mm.",
                "Check the value and its unit."
            );
        }

        return !inspection.FoundDamage && (mm < minimum || mm < design.NominalMm / 2)
            ? new Problem(
                $"The finding is none, but {mm:0.0#} mm is below the minimum or below half of the nominal wall.",
                "Give the finding damage, or correct the value."
            )
            : null;
    }

    /// <summary>When the last measured wall would burst at today's rate. Null if none was measured, or nothing is lost.</summary>
    public DateOnly? LifeEnds() =>
        starts.FindLast(start => start.MeasuredMm is not null) is (var date, { } mm)
        && RateOn(threat.Piece.AsOf) + innerMmPerYear is > 0 and var rate
            ? Years.After(date, Math.Max(0, mm - loadMm) / rate)
            : null;

    public double RateOn(DateOnly day) => rates.FindLast(rate => rate.From <= day).MmPerYear;

    public double Factor(DateOnly day, double[] belief) =>
        starts.Max(start =>
        {
            var inner = start.MeasuredMm is null
                ? innerLossMm + innerMmPerYear * Years.Between(threat.Piece.AsOf, day)
                : innerMmPerYear * Years.Between(start.Date, day);
            var wallMm = Math.Max(LeastMm, (start.MeasuredMm ?? nominalMm) - Math.Max(0, inner));
            return ExternalDamageFactor.Compute(LossMm(start.Date, day) / wallMm, loadMm / wallMm, belief);
        });

    private double LossMm(DateOnly from, DateOnly to)
    {
        var loss = 0.0;
        for (var index = 0; index < rates.Count; index++)
        {
            var begins = rates[index].From > from ? rates[index].From : from;
            var ends = index + 1 < rates.Count && rates[index + 1].From < to ? rates[index + 1].From : to;
            loss += rates[index].MmPerYear * coating.ExposedYears(begins, ends);
        }

        return loss;
    }

    /// <summary>A measured loss replaces a lower rate. Any coat is taken to have held, for up to half of the time.</summary>
    private void Learn(InspectionEntry entry, DateOnly inService, double? nominal)
    {
        var thinnest = entry.Inspection.Number(Thinnest)!.Value;
        var years = threat.Piece.Log.InService is null ? ShortYears : Math.Max(1, Years.Between(inService, entry.Date));
        var exposed = threat.Row.Has(Coating.Quality) ? coating.LeastExposedYears(inService, entry.Date) : 0;
        var loss = nominal is { } built ? built - thinnest : thinnest;
        var rate = loss / Math.Clamp(exposed, years / 2, years);
        var current = Math.Max(0, rates.FindLastIndex(one => one.From < entry.Date));
        if (rate > rates[current].MmPerYear)
        {
            threat.Notes.Add(
                $"The {thinnest:0.0#} mm measured on {entry.Date.Iso()} means {rate:0.###} mm a year, which replaces the lower rate of {rates[current].MmPerYear:0.###}."
            );
        }

        for (var index = 0; index <= current; index++)
        {
            rates[index] = (rates[index].From, Math.Max(rate, rates[index].MmPerYear));
        }
    }

    private double StrengthRatio(bool hasNominal)
    {
        var row = threat.Row;
        var (pressure, diameter) = (EquipmentColumns.PressureToHold(row), EquipmentColumns.DiameterOf(row));
        if (threat.Piece.Walls.Max(wall => wall.Course?.LiquidHeadMm) is { } head)
        {
            pressure = (pressure ?? 0) + TankShell.PressureMpa(head, row.Number(EquipmentColumns.SpecificGravity) ?? 1);
        }

        if (!hasNominal || pressure is null || diameter is null)
        {
            threat.Assumed.AddRange(
                new[] { (EquipmentColumns.DesignPressure, pressure), (EquipmentColumns.Diameter, diameter) }
                    .Where(one => one.Item2 is null)
                    .Select(one => one.Item1)
            );
            threat.Inputs.Add(
                new WorkingLine("Strength ratio", $"{HighestStrengthRatio}, for want of design data", IsAssumed: true)
            );
            return HighestStrengthRatio;
        }

        var assumedBefore = threat.Assumed.Count;
        var ratio = ThinningDamageFactor.StrengthRatio(
            threat.Number(EquipmentColumns.DesignPressure, pressure, 0),
            threat.Number(EquipmentColumns.Diameter, diameter, 0),
            nominalMm,
            threat.Number(EquipmentColumns.YieldStrength, WeakYieldMpa),
            threat.Number(EquipmentColumns.TensileStrength, WeakTensileMpa),
            threat.Number(EquipmentColumns.JointEfficiency, WeakJoint),
            ThinningDamageFactor.CylinderShape
        );
        ratio = threat.Assumed.Count > assumedBefore ? Math.Min(ratio, HighestStrengthRatio) : ratio;
        threat.Show("Strength ratio", $"{ratio:0.###}");
        return ratio;
    }
}
