using RbiPlatform.Contracts.Fields;

namespace RbiPlatform.Assessment.Consequences;

internal static class Phases
{
    public const string Gas = "gas";
    public const string Liquid = "liquid";
    public const string Both = "two-phase";
}

/// <summary>How a leak is found, stopped and fought.</summary>
internal static class Protection
{
    public const string None = "none";
    public const string Blowdown = "blowdown";
    public const string Worst = "C";

    public static readonly string[] Ratings = ["A", "B", Worst];
    public static readonly string[] Mitigations = [None, Blowdown, "deluge", "foam", "monitors"];
}

/// <summary>The columns of the equipment list that its consequence rests on.</summary>
internal static class ConsequenceColumns
{
    private const string Contents = "Contents";
    private const string Defence = "Detection, isolation and mitigation";
    private const string Typed = "Costs, and a typed consequence";

    private static readonly Bounds AnyMass = Bounds.AboveZero(1e9);

    public static readonly Field Fluid = new("fluid", "Fluid", Quantity.Text)
    {
        Pattern = "(process|representative|model)?(fluid|service|medium|contents?|product)(name)?",
        OtherHeaders = ["service", "medium"],
        Help = "What it holds, such as diesel, sour gas, steam or C9-C12.",
        Notes = "The table `fluid-names` lists the names that are known.",
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field Phase = new("phase", "Phase", Quantity.Text)
    {
        Pattern = "(fluid|stored|operating)?phase|(fluid|physical)state",
        Help = "Inside the equipment. Without it, the worse one is taken.",
        Choices = Choices.Spelt(
            "gas: vapour, vapor, g, v, vap, gaseous",
            "liquid: l, liq",
            "two-phase: mixed, multiphase, 2-phase, gas/liquid, liquid/gas, liquid/vapour, liquid/vapor, l/v, v/l"
        ),
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field OperatingPressure = new("operating_pressure", "Operating pressure", Quantity.Pressure)
    {
        Pattern =
            "(normal|max|maximum)?(operating|operation|oper|op|working|process)(pressure|press|p)|(pressure|press|p)(operating|op)",
        OtherHeaders = ["op. press."],
        Help = "Gauge, unless the unit says absolute. Without it, the design pressure is taken.",
        Bounds = new Bounds(-0.102, 1_000),
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field OperatingTemperature = new(
        "operating_temperature",
        "Operating temperature",
        Quantity.Temperature
    )
    {
        Pattern =
            "(normal|max|maximum)?(operating|operation|oper|op|working|process)(temperature|temp|t)|(temperature|temp)(operating|op)?",
        OtherHeaders = ["op. temp.", "temperature"],
        Help = "Without it, the worst likely one is taken.",
        Bounds = new Bounds(-273, 2_000),
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field Inventory = new("inventory", "Inventory", Quantity.Mass)
    {
        Pattern = "(fluid|component|equipment)?(inventory(mass)?|holdup)|(fluid|component)mass",
        OtherHeaders = ["hold-up"],
        Help = "The mass of fluid in it. Without it, it is taken to be full.",
        Bounds = AnyMass,
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field InventoryGroup = new("inventory_group", "Inventory group", Quantity.Text)
    {
        Pattern = "(inventory|inv|isolation)group(id|name|no)?|isolatablesection",
        OtherHeaders = ["isolatable section"],
        Help = "A name for the equipment between the same isolation valves. Their inventories add up.",
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field GroupInventory = new("group_inventory", "Inventory of the group", Quantity.Mass)
    {
        Pattern = "group(inventory|mass)|inventorygroupmass",
        Help = "All that can feed a leak, if you know it. With neither this nor a group, there is no limit.",
        Bounds = AnyMass,
        Section = Contents,
    };

    public static readonly Field Toxic = new("toxic", "Toxic", Quantity.Text)
    {
        Pattern = "toxic(s|component|fluid|gas|substance|model)?",
        Help = "H2S, HF, ammonia, chlorine or none.",
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field ToxicFraction = new("toxic_fraction", "Toxic share, from 0 to 1", Quantity.Share)
    {
        Pattern = "toxic(mass)?(fraction|share|content|concentration|conc)?",
        OtherHeaders = ["toxic share", "toxic (%)"],
        Help = "Its share of the fluid, by mass, such as 0.03, 3% or 500 ppm. Without it, all is taken to be toxic.",
        Bounds = new Bounds(0, 1),
        Section = Contents,
        InTemplate = true,
    };

    public static readonly Field Detection = new("detection", "Detection", Quantity.Text)
    {
        Pattern = "(leak)?detection(class|rating|type|system)?",
        Help = "A: by process instruments. B: by detectors. C: by eye, which is taken without it.",
        Choices = Choices.Spelt(
            "A: instruments, instrumentation, instrumented",
            "B: detectors, detector, gas detectors, gas detection",
            "C: by eye, visual, cameras, operator, none"
        ),
        Section = Defence,
        InTemplate = true,
    };

    public static readonly Field Isolation = new("isolation", "Isolation", Quantity.Text)
    {
        Pattern = "isolation(class|rating|type|system)?",
        Help = "A: automatic. B: remote. C: by hand, which is taken without it.",
        Choices = Choices.Spelt(
            "A: automatic, auto",
            "B: remote, remotely operated, control room",
            "C: by hand, manual, local, none"
        ),
        Section = Defence,
        InTemplate = true,
    };

    public static readonly Field Mitigation = new("mitigation", "Mitigation", Quantity.Text)
    {
        Pattern = "(fire)?mitigation(system|type)?",
        Help = "The best that it has. Without it, none is taken.",
        Choices = Choices.Spelt(
            "none: no",
            "blowdown: inventory blowdown, depressuring",
            "deluge: water deluge, fire water deluge, deluge and monitors",
            "foam: foam spray",
            "monitors: monitor, fire monitors, fire water monitors"
        ),
        Section = Defence,
        InTemplate = true,
    };

    public static readonly Field MaterialCostFactor = new(
        "material_cost_factor",
        "Material cost factor",
        Quantity.Number
    )
    {
        Help = "What a repair costs, against one of carbon steel. Without it, 1 is taken.",
        Bounds = Bounds.AboveZero(1_000),
        Section = Typed,
    };

    public static readonly Field FailureCost = new("failure_cost", "Failure cost", Quantity.Number)
    {
        Pattern = "(failure|consequence|leak)cost|costof(failure|leak)",
        OtherHeaders = ["cost of failure"],
        Help = "The cost of a leak, where the method cannot give it. It takes the place of a computed one.",
        Bounds = Bounds.AboveZero(1e15),
        Section = Typed,
        IsMoney = true,
        InTemplate = true,
    };

    public static readonly Field Category = new("consequence_category", "Consequence category", Quantity.Text)
    {
        Pattern = "consequence(category)?|cofcategory",
        OtherHeaders = ["CoF category"],
        Help = "From A, the least, to E. It counts where it is worse than the cost's and the area's.",
        Choices = Choices.Of("A", "B", "C", "D", "E"),
        Section = Typed,
    };

    public static IReadOnlyList<Field> All { get; } =
    [
        Fluid,
        Phase,
        OperatingPressure,
        OperatingTemperature,
        Inventory,
        InventoryGroup,
        GroupInventory,
        Toxic,
        ToxicFraction,
        Detection,
        Isolation,
        Mitigation,
        MaterialCostFactor,
        FailureCost,
        Category,
    ];
}
