namespace RbiPlatform.EndToEnd.Tests.Harness;

/// <summary>A simulated equipment list with every cell filled in. Its ids are those that <see cref="StudyFiles"/> gives its walls.</summary>
internal static class EquipmentListFiles
{
    private static readonly (string Header, string[] Values)[] Columns =
    [
        ("kind", ["drum", "column", "exchanger", "pipe", "air-cooler", "filter"]),
        ("material", ["SA-516-70", "A106 B", "316L", "1.25Cr-0.5Mo"]),
        ("diameter_mm", ["168.3", "273", "610"]),
        ("nominal_mm", ["9.5", "12.7"]),
        ("installed", ["1998-05-01", "2004-09-01"]),
        ("pressure_mpa", ["1.5", "2.5"]),
        ("allowable_stress_mpa", ["138"]),
        ("yield_strength_mpa", ["260"]),
        ("tensile_strength_mpa", ["485"]),
        ("joint_efficiency", ["1"]),
        ("fluid", ["diesel", "naphtha", "crude", "fuel gas", "LPG", "steam", "hydrogen"]),
        ("phase", ["gas", "liquid"]),
        ("operating_pressure_mpa", ["0.3", "0.8", "1.4"]),
        ("operating_temperature_c", ["40", "90", "140", "260", "350"]),
        ("inventory_kg", ["200", "3000", "40000"]),
        ("detection", ["A", "B", "C"]),
        ("isolation", ["A", "B", "C"]),
        ("mitigation", ["none", "deluge", "monitors"]),
        ("toxic", ["H2S"]),
        ("toxic_fraction", ["0", "0.002", "0.03"]),
        ("insulation", ["none", "mineral-wool", "foam-glass"]),
        ("insulation_condition", ["good", "average", "poor"]),
        ("complexity", ["low", "average"]),
        ("water_collects", ["no", "yes"]),
        ("coating", ["medium", "high"]),
        ("climate", ["temperate", "marine"]),
        ("cycles", ["no", "yes"]),
        ("pwht", ["no", "yes"]),
        ("free_water", ["no", "yes"]),
        ("ph", ["5", "7", "9"]),
        ("h2s_ppm", ["0", "200", "2000"]),
        ("cyanide", ["no"]),
        ("hardness_hb", ["190", "220"]),
        ("product_form", ["plate", "seamless"]),
        ("steel_sulfur_percent", ["0.005"]),
        ("chloride_ppm", ["0", "50"]),
        ("caustic_percent", ["0", "0", "10"]),
        ("heat_traced", ["no"]),
        ("steamed_out", ["no", "yes"]),
        ("amine", ["none", "none", "DEA"]),
        ("amine_lean", ["yes"]),
        ("hydrogen_mpa", ["0", "0", "1"]),
        ("htha_limit_c", ["450"]),
        ("sulfur", ["no", "yes"]),
        ("coldest_temperature_c", ["-10", "-40"]),
        ("mdmt_c", ["-29"]),
        ("reference_temperature_c", ["-40"]),
        ("vibration_failures", ["none"]),
        ("shaking", ["none"]),
        ("cyclic_source", ["none", "chatter"]),
        ("vibration_correction", ["experience"]),
        ("bad_supports", ["no"]),
        ("threaded_branches", ["no"]),
    ];

    public static string Write(ScratchFolder folder, int pieces, Func<int, string>? unitOf = null)
    {
        var random = new Random(7);
        string Row(int index) =>
            $"E-{index + 1},{unitOf?.Invoke(index) ?? $"Unit {index / 200 + 1}"},G-{index / 8},{string.Join(',', Columns.Select(column => column.Values[random.Next(column.Values.Length)]))}";

        var header =
            $"equipment,process_unit,inventory_group,{string.Join(',', Columns.Select(column => column.Header))}";
        File.WriteAllLines(folder["equipment.csv"], Enumerable.Range(0, pieces).Select(Row).Prepend(header));
        return folder["equipment.csv"];
    }
}
