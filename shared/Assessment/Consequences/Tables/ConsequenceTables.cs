using RbiPlatform.Assessment.Constants;
using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Consequences.Tables;

/// <summary>The tables of level 1 of API RP 581, and how each is read.</summary>
internal static class ConsequenceTables
{
    public const string Continuous = "continuous";
    public const string Instantaneous = "instantaneous";

    private const double Tiny = 1e-3;
    private const double LargestExponent = 3;

    public static readonly string[] HoleNames = ["small", "medium", "large", "rupture"];

    public static readonly MethodTable<Dictionary<string, Fluid>> Fluids = new(
        "fluids",
        "The representative fluids",
        cells => cells.By(row => FluidKey(row.Text("fluid")), ReadFluid)
    );

    public static readonly MethodTable<Dictionary<string, FluidName>> FluidNames = new(
        "fluid-names",
        "What people call the fluids",
        cells => cells.By(row => FluidKey(row.Text("name")), ReadFluidName)
    );

    public static readonly MethodTable<ILookup<string, KindFigures>> Kinds = new(
        "kinds",
        "Leak frequencies, repair costs and outages",
        ReadKinds
    );

    public static readonly MethodTable<Dictionary<string, string>> KindNames = new(
        "kind-names",
        "What people call the kinds of equipment",
        cells => cells.By(row => Words.Key(row.Text("name")), row => row.Text("kind").ToLowerInvariant())
    );

    public static readonly MethodTable<double[]> Holes = new("holes", "The four holes", ReadHoles);

    public static readonly MethodTable<Dictionary<string, IsolationEffect>> Isolation = new(
        "isolation",
        "What detection and isolation do",
        ReadIsolation
    );

    public static readonly MethodTable<Dictionary<string, double>> Mitigation = new(
        "mitigation",
        "What mitigation takes off a fire's area",
        cells => cells.By(row => row.Text("mitigation"), row => row.Number("reduction", 0, 1), Protection.Mitigations)
    );

    public static readonly MethodTable<Dictionary<string, FireLaws>> FireAreas = new(
        "fire-areas",
        "The areas of fires",
        ReadFireAreas
    );

    public static readonly MethodTable<Dictionary<string, ToxicLaws>> ToxicAreas = new(
        "toxic-areas",
        "The areas of toxic clouds",
        ReadToxicAreas
    );

    public static readonly MethodTable<Dictionary<string, double>> ToxicLimits = new(
        "toxic-limits",
        "The toxic shares that are too small to count",
        cells => cells.By(row => row.Text("fluid"), row => row.Number("ignored_up_to_ppm", 0, 1e6))
    );

    public static readonly MethodTable<Dictionary<string, PowerLaw>> SteamAreas = new(
        "steam-areas",
        "The areas of steam",
        cells => cells.By(ReleaseOf, ReadLaw, Continuous, Instantaneous)
    );

    public static IReadOnlyList<MethodTable> All { get; } =
    [
        Fluids,
        FluidNames,
        Kinds,
        KindNames,
        Holes,
        Isolation,
        Mitigation,
        FireAreas,
        ToxicAreas,
        ToxicLimits,
        SteamAreas,
    ];

    /// <summary>C25+ is another fluid than C25, so the plus counts.</summary>
    public static string FluidKey(string name) => Words.Key(name.Replace("+", "plus", StringComparison.Ordinal));

    /// <param name="target">"equipment" or "injury".</param>
    public static string FireKey(string fluid, string phase, string target) => $"{fluid} {phase} {target}";

    private static Fluid ReadFluid(MethodRow row)
    {
        string[] terms = ["cp_a", "cp_b", "cp_c", "cp_d"];
        return new Fluid(
            row.Text("fluid"),
            row.Number("molar_mass", 1, 10_000),
            row.Number("liquid_kg_m3", 1, 20_000),
            row.Number("boils_c", -273, 3_000),
            row.OptionalNumber("autoignites_c", -273, 3_000),
            Array.ConvertAll(terms, term => row.Number(term, -1e6, 1e6)),
            row.Number("evaporated", 0, 1)
        );
    }

    private static FluidName ReadFluidName(MethodRow row) =>
        new(
            row.Text("fluid"),
            row.OptionalText("phase") is null ? null : row.OneOf("phase", Phases.Gas, Phases.Liquid),
            row.OptionalText("toxic")
        );

    private static ILookup<string, KindFigures> ReadKinds(TableCells cells)
    {
        static KindFigures Read(MethodRow row)
        {
            double[] ForEachHole(string prefix, double most) =>
                Array.ConvertAll(HoleNames, hole => row.Number($"{prefix}_{hole}", 0, most));

            var kind = new KindFigures(
                row.Text("kind").ToLowerInvariant(),
                row.OptionalNumber("nps_up_to"),
                ForEachHole("frequency", 1),
                ForEachHole("repair", 1e12),
                ForEachHole("days", 10_000)
            );
            return kind.Frequency > 0 ? kind : throw row.Refuse("All four frequencies are 0. Give at least one.");
        }

        return cells
            .By(row => $"{row.Text("kind")} {row.OptionalNumber("nps_up_to")}", Read)
            .Values.OrderBy(kind => kind.NpsUpTo ?? double.PositiveInfinity)
            .ToLookup(kind => Words.Key(kind.Kind));
    }

    private static double[] ReadHoles(TableCells cells)
    {
        var diameters = cells.By(
            row => row.OneOf("hole", HoleNames),
            row => row.Number("diameter_mm", Tiny, 10_000),
            HoleNames
        );
        return Array.ConvertAll(HoleNames, hole => diameters[hole]);
    }

    private static Dictionary<string, IsolationEffect> ReadIsolation(TableCells cells) =>
        cells.By(
            row => row.OneOf("detection", Protection.Ratings) + row.OneOf("isolation", Protection.Ratings),
            row => new IsolationEffect(
                row.Number("reduction", 0, 0.99),
                Array.ConvertAll(HoleNames[..^1], hole => row.Number($"minutes_{hole}", Tiny, 1e6))
            ),
            Protection.Ratings.SelectMany(_ => Protection.Ratings, (detection, isolation) => detection + isolation)
        );

    /// <summary>Where the table has nothing for a release that is likely to ignite by itself, the other constants stand in.</summary>
    private static Dictionary<string, FireLaws> ReadFireAreas(TableCells cells)
    {
        static string KeyOf(MethodRow row) =>
            FireKey(
                row.Text("fluid"),
                row.OneOf("phase", Phases.Gas, Phases.Liquid),
                row.OneOf("target", "equipment", "injury")
            );

        var keys = cells.Rows.Select(KeyOf).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var laws = cells.By(
            row => $"{KeyOf(row)} {ReleaseOf(row)} {row.OneOf("autoignition", "likely", "unlikely")}",
            ReadLaw,
            keys.SelectMany(key => new[] { $"{key} {Continuous} unlikely", $"{key} {Instantaneous} unlikely" })
        );

        PowerLaw Law(string key, string release, string autoignition) =>
            laws.GetValueOrDefault($"{key} {release} {autoignition}") ?? laws[$"{key} {release} unlikely"];

        return keys.ToDictionary(
            key => key,
            key => new FireLaws(
                Law(key, Continuous, "unlikely"),
                Law(key, Continuous, "likely"),
                Law(key, Instantaneous, "unlikely"),
                Law(key, Instantaneous, "likely")
            ),
            StringComparer.OrdinalIgnoreCase
        );
    }

    private static Dictionary<string, ToxicLaws> ReadToxicAreas(TableCells cells)
    {
        static double? MinutesOf(MethodRow row) =>
            ReleaseOf(row) == Continuous ? row.Number("minutes", Tiny, 1e6) : null;

        var rows = cells.By(
            row => $"{row.Text("fluid")} {MinutesOf(row)}",
            row => (Fluid: row.Text("fluid"), Minutes: MinutesOf(row), Law: ReadLaw(row))
        );
        var toxics = new Dictionary<string, ToxicLaws>(StringComparer.OrdinalIgnoreCase);
        foreach (var fluid in rows.Values.GroupBy(row => row.Fluid, StringComparer.OrdinalIgnoreCase))
        {
            var continuous = fluid
                .Where(row => row.Minutes is not null)
                .Select(row => (Minutes: row.Minutes!.Value, row.Law))
                .OrderBy(row => row.Minutes)
                .ToList();
            toxics[fluid.Key] =
                continuous.Count > 0 && continuous.Count < fluid.Count()
                    ? new ToxicLaws(fluid.Key, continuous, fluid.Single(row => row.Minutes is null).Law)
                    : throw cells.Refuse(
                        $"{fluid.Key} needs both a continuous and an instantaneous row. Add the one that it lacks."
                    );
        }

        return toxics;
    }

    private static string ReleaseOf(MethodRow row) => row.OneOf("release", Continuous, Instantaneous);

    private static PowerLaw ReadLaw(MethodRow row) => new(row.Number("a"), row.Number("b", Tiny, LargestExponent));
}
