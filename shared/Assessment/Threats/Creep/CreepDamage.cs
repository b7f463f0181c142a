using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Inspections;
using RbiPlatform.Assessment.Threats.Unrated;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Threats.Creep;

internal sealed class CreepDamage() : UnratedThreat("creep", "Creep")
{
    private static readonly MethodTable<Lookup<double>> Limits = new(
        "creep-limits",
        "The temperature above which each material creeps",
        cells => new Lookup<double>(cells, ["material_class", "tensile_strength_mpa_up_to"], row =>
            row.Number("limit_c")
        )
    );

    public override IReadOnlyList<Field> Fields =>
        [.. Materials.Fields, ConsequenceColumns.OperatingTemperature, EquipmentColumns.TensileStrength];

    public override IReadOnlyList<MethodTable> Tables => [Limits];

    public override string Remedy => "Assess its remaining life, lower its temperature, or replace it.";

    protected override string ToDo => "Look for bulging and cracks, measure its strain, and assess its remaining life.";

    protected override IReadOnlyList<string> UngradedTechniques =>
        ["replication", Techniques.Visual, "shear-wave", "wet-magnetic-particle", "penetrant"];

    public override IEnumerable<Condition> Screen(PieceFacts piece) =>
        [
            Condition.Hotter(piece, LimitOf(piece)),
            new Condition(piece.Material is null ? null : true, "", Materials.Class),
        ];

    protected override void ShowInputs(ThreatCase threat)
    {
        threat.Number(ConsequenceColumns.OperatingTemperature, ServiceColumns.HotC);
        threat.Show("Its material creeps above", $"{LimitOf(threat.Piece):0} °C");
    }

    private static double LimitOf(PieceFacts piece) =>
        piece
            .Tables.Get(Limits)
            .Find(
                ("material_class", piece.Material ?? ""),
                ("tensile_strength_mpa", piece.Row.Number(EquipmentColumns.TensileStrength) ?? 0)
            );
}
