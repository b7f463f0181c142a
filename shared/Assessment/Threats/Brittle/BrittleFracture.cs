using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Brittle;

internal sealed class BrittleFracture() : Threat("brittle-fracture", "Brittle fracture")
{
    private const string Cold = "Cold";

    private static readonly Bounds AnyTemperature = new(-273, 400);

    private static readonly Field Coldest = new("coldest_temperature", "Coldest temperature", Quantity.Temperature)
    {
        Pattern = "(coldest|lowest|criticalexposure|min(imum)?(operating|metal))(temperature|temp)?|cet",
        OtherHeaders = ["CET"],
        Question = "How cold can it get under pressure, in winter or when it is blown down?",
        Help = "The coldest that its metal can get under pressure, in winter or when it is blown down.",
        Bounds = AnyTemperature,
        Section = Cold,
        InTemplate = true,
    };

    private static readonly Field Minimum = new("mdmt", "Minimum design metal temperature", Quantity.Temperature)
    {
        Pattern = "mdmt|min(imum)?design(metal)?(temperature|temp)",
        Help = "From its name plate or its line class.",
        Bounds = AnyTemperature,
        Section = Cold,
        InTemplate = true,
    };

    private static readonly Field Reference = new(
        "reference_temperature",
        "Reference temperature",
        Quantity.Temperature
    )
    {
        Pattern = "ref(erence)?(temperature|temp)|tref",
        Help = "Of its steel's toughness, where it can be colder than its minimum. Without it, the worst is taken.",
        Bounds = AnyTemperature,
        Section = Cold,
    };

    private static readonly MethodTable<BrittleFactors> Factors = new(
        "brittle-fracture-factors",
        "Factors of brittle fracture, by margin and wall",
        cells => new BrittleFactors(cells)
    );

    public override IReadOnlyList<Field> Fields =>
        [
            .. Materials.Fields,
            Coldest,
            Minimum,
            Reference,
            ConsequenceColumns.OperatingTemperature,
            ServiceColumns.HeatTreated,
            EquipmentColumns.Nominal,
        ];

    public override IReadOnlyList<MethodTable> Tables => [Factors];

    public override string Remedy =>
        "Keep it warm until it is depressurised, heat-treat it, or replace it in a tougher steel.";

    protected override IReadOnlyList<string> UngradedTechniques => ["shear-wave", "wet-magnetic-particle"];

    public override IEnumerable<Condition> Screen(PieceFacts piece)
    {
        var minimum = piece.Row.Number(Minimum);
        var isColder = piece.TemperatureC < minimum || piece.Row.Number(Coldest) < minimum;
        var isKnown = isColder || (minimum is not null && piece.Row.Has(Coldest));
        return
        [
            Condition.Steel(piece),
            new Condition(
                isKnown ? isColder : null,
                "It is never colder than its minimum design metal temperature.",
                Coldest,
                Minimum
            ),
        ];
    }

    /// <summary>Only equipment that can be too cold is given a reference temperature.</summary>
    public override bool IsSuspected(PieceFacts piece) =>
        piece.Row.Has(Reference) || Screen(piece).Last().Holds == true;

    public override ThreatForecast Forecast(ThreatCase threat)
    {
        var coldest = Math.Min(
            threat.Number(Coldest, worst: AnyTemperature.Least),
            threat.Piece.TemperatureC ?? double.PositiveInfinity
        );
        var margin = coldest - threat.Number(Reference, worst: AnyTemperature.Most);
        var wall = threat.Number(EquipmentColumns.Nominal, EquipmentColumns.NominalOf(threat.Row), worst: 200);
        var factor = threat.Table(Factors).Of(threat.IsHeatTreated(), margin, wall);
        threat.Notes.Add("No inspection lowers its factor.");
        return new ThreatForecast { Factor = (_, _) => factor };
    }
}
