using System.Globalization;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Host.Demo;

/// <summary>
/// Places the simulated refinery's walls. Each unit has two circuits, which meet in its exchanger: one on the shell
/// side, and one on the tube side.
/// </summary>
internal static class RefineryLayout
{
    public const string Site = "Refinery (simulated)";

    private const double AllowableStressMpa = 138;

    private static readonly Dictionary<string, ProcessUnit> Units = new()
    {
        ["CDU"] = new ProcessUnit("Crude unit", 1, "Crude oil", "Overhead vapour"),
        ["VDU"] = new ProcessUnit("Vacuum unit", 2, "Vacuum gas oil", "Residue"),
        ["FCC"] = new ProcessUnit("Catalytic cracker", 3, "Wet gas", "Slurry oil"),
        ["HDS"] = new ProcessUnit("Hydrotreater", 4, "Reactor effluent", "Diesel feed"),
        ["SWS"] = new ProcessUnit("Sour water stripper", 5, "Sour water", "Stripped water"),
        ["ARU"] = new ProcessUnit("Amine regeneration", 6, "Rich amine", "Lean amine"),
        ["ALK"] = new ProcessUnit("Alkylation", 7, "Isobutane", "Alkylate"),
        ["CCR"] = new ProcessUnit("Reformer", 8, "Naphtha", "Recycle gas"),
    };

    private static readonly string[] PipeSpots =
    [
        "Inlet elbow",
        "Straight run at support",
        "Tee, opposite the branch",
        "Reducer",
        "Low-point drain",
        "Outlet elbow",
    ];
    private static readonly string[] DrumSpots =
    [
        "Shell, vapour space",
        "Shell, liquid level",
        "Shell, bottom",
        "Shell, at the inlet",
        "Inlet head",
        "Outlet head",
    ];
    private static readonly string[] ExchangerSpots =
    [
        "inlet end, top",
        "inlet end, bottom",
        "middle, top",
        "middle, bottom",
        "outlet end, top",
        "outlet end, bottom",
    ];

    /// <param name="row">With an id such as CDU-102-07.</param>
    public static ComponentDetails Placed(ComponentDetails row)
    {
        var unit = Units[row.Circuit[..3]];
        var side = row.Circuit[^1] - '0';
        var (group, spot) = Math.DivRem(int.Parse(row.Id[^2..], CultureInfo.InvariantCulture) - 1, PipeSpots.Length);
        var item = group switch
        {
            0 => new Item(
                $"E-{unit.Number}01",
                $"{(side == 1 ? "Shell" : "Channel")}, {ExchangerSpots[spot]}",
                ComponentShape.Shell,
                600
            ),
            2 => new Item(
                $"V-{unit.Number}0{side}",
                DrumSpots[spot],
                spot < 4 ? ComponentShape.Shell : ComponentShape.EllipsoidalHead,
                900
            ),
            _ => new Item($"8\"-P-{unit.Number}{side}0{group}", PipeSpots[spot], ComponentShape.Pipe, 219.1),
        };

        // The design pressure needs a little less than the minimum wall.
        return row with
        {
            Shape = item.Shape,
            PipingClass = item.Shape == ComponentShape.Pipe ? row.PipingClass : null,
            DiameterMm = item.DiameterMm,
            AllowableStressMpa = AllowableStressMpa,
            PressureMpa = Math.Round(1.6 * AllowableStressMpa * row.MinimumMm!.Value / item.DiameterMm, 1),
            YieldStrengthMpa = 241,
            TensileStrengthMpa = 414,
            Attributes = new Dictionary<string, string>
            {
                ["site"] = Site,
                ["process_unit"] = unit.Name,
                ["equipment"] = item.Tag,
                ["description"] = item.Description,
                ["service"] = side == 1 ? unit.FirstService : unit.SecondService,
                ["material"] = "Carbon steel",
            },
        };
    }

    public static ComponentDetails Placed(ComponentDetails row, string site, string processUnit, string equipment) =>
        row.WithAttribute("site", site)
            .WithAttribute("process_unit", processUnit)
            .WithAttribute("equipment", equipment);

    private sealed record ProcessUnit(string Name, int Number, string FirstService, string SecondService);

    private sealed record Item(string Tag, string Description, ComponentShape Shape, double DiameterMm);
}
