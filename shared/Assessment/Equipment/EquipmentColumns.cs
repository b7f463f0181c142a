using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>The columns of the equipment list that say what a piece is, where it stands and how it was built.</summary>
internal static class EquipmentColumns
{
    private const string Design = "Size and design data";

    private static readonly Bounds AnyWall = Bounds.AboveZero(1_000);
    private static readonly Bounds AnyStress = Bounds.AboveZero(3_000);

    /// <summary>It is no cell of a row, but its key.</summary>
    public static readonly Field Id = new("equipment", "Equipment or line", Quantity.Text)
    {
        Pattern =
            "(equipment|equip|eqpt|asset|item|tag|line|vessel)(id|no|nr|number|tag|name|code)?|id|functionallocation|floc",
        OtherHeaders = ["tag", "item no", "line number"],
        Help = "Its id, as the register has it under equipment. Each id stands once in the plant.",
        Notes = "This is the only required column.",
        InTemplate = true,
    };

    public static readonly Field Description = new("description", "Description", Quantity.Text)
    {
        Pattern = "(equipment|service)?(description|descr|desc)",
        Help = "What it is for. This is shown, and can be searched.",
        InTemplate = true,
    };

    public static readonly Field Site = new("site", "Site", Quantity.Text)
    {
        Pattern = "(site|plant|facility|refinery|platform)(id|name)?",
        OtherHeaders = ["plant"],
        Help = "The plant that it belongs to.",
    };

    public static readonly Field ProcessUnit = new("process_unit", "Process unit", Quantity.Text)
    {
        Pattern = "(process|plant|operating)?(unit|area)(id|no|number|name)?",
        OtherHeaders = ["unit", "area"],
        Help = "Where on the site it stands. Each unit can have its own costs.",
        InTemplate = true,
    };

    public static readonly Field Kind = new("kind", "Kind", Quantity.Text)
    {
        Pattern = "(equipment|equip|asset|item)?(kind|type)",
        OtherHeaders = ["type"],
        Help = "Such as pipe, drum, column, reactor, exchanger, air-cooler, filter, tank, relief-valve or bundle.",
        Notes = "The table `kind-names` lists other names, such as vessel and tower.",
        InTemplate = true,
    };

    public static readonly Field Installed = new("installed", "Installed", Quantity.Date)
    {
        Pattern =
            "(date|year)?(installed|commissioned|inservice|built)(on|date|since)?|(install|installation|commissioning)(date|year)",
        OtherHeaders = ["in service date", "year built"],
        Help = "The day on which it went into service.",
        Notes = "A year alone means 1 January.",
        InTemplate = true,
    };

    public static readonly Field Retired = new("retired", "Retired", Quantity.Date)
    {
        Pattern = "(date)?(retired|decommissioned)(on|date)?",
        Help = "From this day it is out of service, and in no total, once its walls are retired too.",
    };

    public static readonly Field Material = new("material", "Material", Quantity.Text)
    {
        Pattern = "(shell|base)?material(spec|specification|grade|ofconstruction)?|moc|metallurgy",
        OtherHeaders = ["MOC"],
        Help = "Such as SA-516-70, A106 B or 316L.",
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field Nps = new("nps", "Pipe size (NPS)", Quantity.Text)
    {
        Pattern = "(nps|dn|nb|nominal(bore|(pipe)?size)|(pipe|line)?size)(in|inch|inches|mm|nps|dn)?",
        OtherHeaders = ["size", "DN"],
        Help = "For pipe, such as 6, 1 1/2 or DN150.",
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field Schedule = new("schedule", "Schedule", Quantity.Text)
    {
        Pattern = "(pipe)?(schedule|sched|sch)",
        Help = "For pipe: with the size, it gives the nominal wall.",
        Section = Design,
    };

    public static readonly Field Diameter = new("diameter", "Diameter", Quantity.Length)
    {
        Pattern = "(shell|outside|outer|inside|inner|internal)?(diameter|diam|dia)|od",
        OtherHeaders = ["OD"],
        Help = "The outside diameter of a pipe, or the inside diameter of a vessel.",
        Bounds = new Bounds(5, 200_000),
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field Length = new("length", "Length or height", Quantity.Length)
    {
        Pattern = "(shell|line|pipe|tt|tantan)?(length|height)(tt)?",
        OtherHeaders = ["height"],
        Help = "With the diameter, it gives an estimate of a missing inventory.",
        Bounds = new Bounds(100, 1e9),
        Section = Design,
    };

    public static readonly Field Nominal = new("nominal", "Nominal wall", Quantity.Length)
    {
        Pattern = "(nominal|nom|original|furnished|shell)(wall|thickness|thk|wt)*|wall(thickness)?|thickness",
        OtherHeaders = ["nominal thickness"],
        Help = "The wall of its shell or pipe when it was new.",
        Bounds = AnyWall,
        Section = Design,
        IsWall = true,
        InTemplate = true,
    };

    public static readonly Field Minimum = new("minimum", "Minimum wall", Quantity.Length)
    {
        Pattern = "t?(minimum|min|required|retirement)(required|wall|thickness|thk)*",
        OtherHeaders = ["t-min"],
        Help = "The retirement thickness of its shell or pipe.",
        Bounds = AnyWall,
        Section = Design,
        IsWall = true,
    };

    public static readonly Field CorrosionAllowance = new("corrosion_allowance", "Corrosion allowance", Quantity.Length)
    {
        Pattern = "(corrosion|corr)allowance|ca",
        OtherHeaders = ["CA"],
        Help = "The wall that was added for corrosion.",
        Bounds = new Bounds(0, 1_000),
        Section = Design,
        IsWall = true,
    };

    public static readonly Field DesignPressure = new("pressure", "Design pressure", Quantity.Pressure)
    {
        Pattern = "(design|des)?(pressure|press)|mawp",
        OtherHeaders = ["design pressure", "MAWP"],
        Help = "The pressure that its walls must hold.",
        Bounds = Bounds.AboveZero(1_000),
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field AllowableStress = new("allowable_stress", "Allowable stress", Quantity.Pressure)
    {
        Help = "The stress that the design code allows.",
        Bounds = AnyStress,
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field YieldStrength = new("yield_strength", "Yield strength", Quantity.Pressure)
    {
        Pattern = "yield(strength|stress)?|smys",
        OtherHeaders = ["SMYS"],
        Help = "The specified minimum.",
        Bounds = AnyStress,
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field TensileStrength = new("tensile_strength", "Tensile strength", Quantity.Pressure)
    {
        Pattern = "(ultimate)?tensile(strength)?|uts|smts",
        OtherHeaders = ["UTS"],
        Help = "The specified minimum.",
        Bounds = AnyStress,
        Section = Design,
        InTemplate = true,
    };

    public static readonly Field JointEfficiency = new("joint_efficiency", "Joint efficiency E", Quantity.Number)
    {
        Pattern = "(weld)?jointefficiency",
        Help = "Without it, 1 is taken.",
        Bounds = Bounds.AboveZero(1),
        Section = Design,
    };

    public static readonly Field SpecificGravity = new("specific_gravity", "Specific gravity", Quantity.Number)
    {
        Pattern = "specificgravity|sg",
        Help = "Of a tank's liquid, for the minimum of its courses.",
        Bounds = new Bounds(0.3, 3),
        Section = Design,
    };

    public static readonly Field PipingClass = new("piping_class", "Piping class", Quantity.Text)
    {
        Pattern = "pipingclass|api(570)?class",
        OtherHeaders = ["API 570 class"],
        Help = "The class in API 570.",
        Choices = Choices.Spelt("1: I, class 1", "2: II, class 2", "3: III, class 3", "4: IV, class 4"),
        Section = Design,
    };

    public static IReadOnlyList<Field> All { get; } =
    [
        Description,
        Site,
        ProcessUnit,
        Kind,
        Installed,
        Retired,
        Material,
        Nps,
        Schedule,
        Diameter,
        Length,
        Nominal,
        Minimum,
        CorrosionAllowance,
        DesignPressure,
        AllowableStress,
        YieldStrength,
        TensileStrength,
        JointEfficiency,
        SpecificGravity,
        PipingClass,
    ];

    /// <summary>Null without a pipe size, or for one that does not exist.</summary>
    public static PipeSize? SizeOf(EquipmentRow row) =>
        row.Text(Nps) is { } text ? PipeColumns.ParseSize(Nps.Name, text) : null;

    public static double? DiameterOf(EquipmentRow row) => row.Number(Diameter) ?? SizeOf(row)?.OutsideDiameterMm;

    /// <summary>The pipe size, or else that of the smallest pipe that is about as wide as the diameter.</summary>
    public static double? NpsOf(EquipmentRow row) =>
        (
            SizeOf(row) ?? PipeSize.All.FirstOrDefault(size => 1.01 * size.OutsideDiameterMm >= row.Number(Diameter))
        )?.Nps;

    public static double? NominalOf(EquipmentRow row) =>
        row.Number(Nominal)
        ?? (
            row.Text(Schedule) is { } schedule && SizeOf(row) is { } size
                ? PipeColumns.Schedule(size, schedule)?.WallMm
                : null
        );

    /// <summary>The design pressure, or the operating pressure where that exceeds it.</summary>
    public static double? PressureToHold(EquipmentRow row) =>
        row.Number(DesignPressure) is { } design
            ? Math.Max(design, row.Number(ConsequenceColumns.OperatingPressure) ?? 0)
            : null;

    public static Place PlaceOf(EquipmentRow row) => new(row.Text(Site), row.Text(ProcessUnit), row.Id);
}
