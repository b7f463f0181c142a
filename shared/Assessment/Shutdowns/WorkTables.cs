using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.Threats.External;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Shutdowns;

namespace RbiPlatform.Assessment.Shutdowns;

/// <summary>How a piece of work is done.</summary>
/// <param name="Cost">At full coverage, and without access.</param>
internal sealed record WorkMethod(bool IsOnStream, string Trade, IReadOnlyList<string> Needs, double Cost);

/// <summary>Which work needs a shutdown, who does it, and what it and its access cost.</summary>
internal sealed class WorkTables(PlantEquipment plant)
{
    public const string Scaffolding = "scaffolding";
    private const string Stripping = "stripping";

    /// <summary>Stands in for a missing temperature, so that the work waits for a shutdown.</summary>
    private const double HotC = 1_000;

    private static readonly (string Need, string Trade, Field Cost)[] Needs =
    [
        Need("opening", "mechanical", "To isolate it, open it and close it again."),
        Need("cleaning", "cleaning", "To make it fit to enter and to inspect."),
        Need(Scaffolding, "scaffolding", "To put it up and take it down."),
        Need(Stripping, "insulation", "To take its insulation off and put it back."),
    ];

    private static readonly MethodTable<Lookup<WorkMethod>> Methods = new(
        "shutdown-work",
        "Which work needs a shutdown, with its trade, access and cost",
        cells => new Lookup<WorkMethod>(cells, ["task", "technique", "pipe", "temperature_c_up_to"], MethodIn)
    );

    private static readonly MethodTable<Lookup<double>> Access = new(
        "access-costs",
        "What it costs to get at a piece of equipment",
        cells => new Lookup<double>(cells, ["need", "kind"], row => row.Number("cost"))
    );

    public static IEnumerable<MethodTable> All => [Methods, Access];

    /// <summary>The columns in which the equipment list gives a piece's own costs of access.</summary>
    public static IEnumerable<Field> Fields => Needs.Select(need => need.Cost);

    /// <summary>Whether the company has given its own version of both tables.</summary>
    public bool AreReplaced => All.All(table => Tables.CellsOf(table) != table.BuiltIn);

    private MethodTables Tables => plant.Settings.Tables;

    /// <param name="equipment">One that is not listed needs no access, since nothing is known of it.</param>
    /// <param name="technique">Null where no inspection helps.</param>
    public WorkMethod MethodOf(string? equipment, string task, string? technique)
    {
        var row = plant.List.RowOf(equipment);
        var method = Tables
            .Get(Methods)
            .Find(
                ("task", task),
                ("technique", technique ?? "none"),
                ("pipe", row is not null && Tables.KindOf(row) == Names.Pipe),
                ("temperature_c", row?.Number(ConsequenceColumns.OperatingTemperature) ?? HotC)
            );
        return method with { Needs = NeededOn(equipment, method.Needs) };
    }

    /// <summary>Bare equipment needs no stripping.</summary>
    public IReadOnlyList<string> NeededOn(string? equipment, IEnumerable<string> needs) =>
        plant.List.RowOf(equipment) is { } row
            ? [.. needs.Distinct().Where(need => need != Stripping || ExternalColumns.IsInsulated(row) != false)]
            : [];

    public IEnumerable<AccessCost> AccessFor(ScopeItem item) =>
        from need in Needs
        where item.Needs.Contains(need.Need)
        let row = plant.List.RowOf(item.Place!.Equipment)
        where row is not null
        let cost = row.Number(need.Cost)
            ?? Tables.Get(Access).Find(("need", need.Need), ("kind", Tables.KindOf(row) ?? ""))
        select new AccessCost(PlaceOf(row.Id, item.Place), need.Need, need.Trade, cost);

    /// <summary>A wall may leave out the site or the unit that its equipment has. Its work still belongs with the piece's.</summary>
    public Place? PlaceOf(string? equipment, Place? given) =>
        plant.List.RowOf(equipment) is { } row && EquipmentColumns.PlaceOf(row) is var listed
            ? new Place(given?.Site ?? listed.Site, given?.ProcessUnit ?? listed.ProcessUnit, row.Id)
            : given;

    private static (string, string, Field) Need(string need, string trade, string help) =>
        (
            need,
            trade,
            new Field($"{need}_cost", $"Cost of {need}", Quantity.Number)
            {
                Help = $"{help} It is paid once in a shutdown. By default, the table access-costs gives it.",
                Bounds = new Bounds(0, 1e12),
                Section = "Costs in a shutdown",
                IsMoney = true,
            }
        );

    private static WorkMethod MethodIn(MethodRow row)
    {
        var needs = row.OptionalText("needs")?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        var known = Array.ConvertAll(Needs, need => need.Need);
        return needs.Except(known).FirstOrDefault() is { } unknown
            ? throw row.Refuse(
                $"{Problem.Quote(unknown)} under needs is not known. Write any of {string.Join(", ", known)}, with spaces between."
            )
            : new WorkMethod(
                row.OneOf("when", "on-stream", "shutdown") == "on-stream",
                row.Text("trade"),
                needs,
                row.Number("cost")
            );
    }
}
