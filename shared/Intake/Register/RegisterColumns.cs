using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using static RbiPlatform.Intake.Columns.Vocabulary;

namespace RbiPlatform.Intake.Register;

/// <summary>
/// The columns of the register. A new one needs a property in <see cref="ComponentDetails"/> and an entry in
/// <see cref="Properties"/>.
/// </summary>
internal static class RegisterColumns
{
    /// <summary>Other vendors' words for the minimum. Where a table has several of them, the greatest counts.</summary>
    public const string OtherMinimums =
        $"(design|code|pressure|calculated|calc|governing|structuralandpressure)+{Wall}*(minimum|min|required|req)(required|allowable|{Wall})*"
        + $"|(minimum|min)(design|code|acceptable|permissible|safe)+{Wall}+"
        + $"|{Wall}*(renewal|retiring|retiral|reject|rejection|discard|condemning|condemnation|critical|replacement|allowable|limiting|limit)({Wall}|limit)+"
        + $"|{Wall}+(limit|ret|crit|critical|reject|allow|allowable|renewal)|mrt|mrwt|mindestwanddicke|épaisseurminimale|espesormínimo";

    private const string WallSection = "Wall";
    private const string DesignSection = "Design data";
    private const string CostSection = "Consequence and costs";

    private static readonly Bounds AnyWall = new(0, ReadingRules.ThickestMm);
    private static readonly Bounds AnyStress = Bounds.AboveZero(3_000);
    private static readonly Bounds AnyCost = new(0, 1e15);
    private static readonly Choices Letters = Choices.Of("A", "B", "C", "D", "E");

    private static readonly Choices PipingClasses = new(
        [.. Enumerable.Range(1, 4).Select(number => new Choice(number, $"{number}"))],
        text =>
            Words.Key(text).Replace("class", "", StringComparison.Ordinal) switch
            {
                "1" or "i" => 1,
                "2" or "ii" => 2,
                "3" or "iii" => 3,
                "4" or "iv" => 4,
                _ => text is [>= '1' and <= '4', '.' or ',', '0'] ? text[0] - '0' : null,
            }
    );

    private static readonly NamedAttribute[] PipeAttributes = [NamedAttribute.Size, NamedAttribute.Schedule];

    private static readonly Choices Shapes = Choices.Of<ComponentShape>();

    public static readonly Field<ComponentDetails> Circuit = new(
        "circuit",
        "Circuit",
        Quantity.Text,
        row => row.Circuit == ComponentDetails.DefaultCircuit ? null : row.Circuit,
        (row, value) => row with { Circuit = (string?)value ?? ComponentDetails.DefaultCircuit }
    )
    {
        Pattern = "(corrosion|piping)?(circuit|loop)(id|no|number|name)?|corrosiongroup",
        OtherHeaders = ["corrosion loop", "corrosion group"],
        Help = "Components that corrode alike. They inform each other's forecasts.",
        InTemplate = true,
    };

    public static readonly Field<ComponentDetails> Installed = new(
        "installed",
        "Installed",
        Quantity.Date,
        row => row.Installed,
        (row, value) => row with { Installed = (DateOnly?)value }
    )
    {
        Pattern =
            "(date|year)?(installed|commissioned|inservice)(on|date|since)?|(install|installation|commissioning)(date|year)|dateofinstallation",
        OtherHeaders = ["in service date", "commissioned"],
        Help = "The day on which the wall went in.",
        Notes = "A year alone means 1 January.",
        Noun = "installation date",
        Section = WallSection,
        InTemplate = true,
    };

    public static readonly Field<ComponentDetails> Nominal = new(
        "nominal",
        "Nominal wall",
        Quantity.Length,
        row => row.NominalMm,
        (row, value) => row with { NominalMm = (double?)value }
    )
    {
        Pattern = $"{Wall}*(nominal|nom|original|orig){Wall}*",
        OtherHeaders = ["nominal WT", "original thickness"],
        Help = "The wall when it was new. A pipe's schedule gives it too.",
        Bounds = Bounds.AboveZero(ReadingRules.ThickestMm),
        Section = WallSection,
        IsWall = true,
        InTemplate = true,
    };

    public static readonly Field<ComponentDetails> Minimum = new(
        "minimum",
        "Minimum wall",
        Quantity.Length,
        row => row.MinimumMm,
        (row, value) => row with { MinimumMm = (double?)value }
    )
    {
        Pattern =
            $"{Wall}*(minimum|min|required|req|reqd|retirement|retire)(minimum|min|required|req|reqd|allowable|allowed|limit|{Wall})*|mawt",
        OtherHeaders = ["t-min", "required thickness", "retirement thickness", "renewal thickness", "design minimum"],
        Help = "The retirement thickness.",
        Notes = "If it is absent, it is [derived from design data](../methods/risk.md#the-minimum-wall).",
        Bounds = AnyWall,
        Section = WallSection,
        IsWall = true,
        InTemplate = true,
    };

    public static readonly Field<ComponentDetails> LiquidHead = new(
        "liquid_head",
        "Liquid head",
        Quantity.Length,
        row => row.LiquidHeadMm,
        (row, value) => row with { LiquidHeadMm = (double?)value }
    )
    {
        Pattern = "(liquid|product|fluid|static|hydrostatic)head",
        Help = "For a tank's shell: from the bottom of the course to the highest level.",
        Notes = "Its header must name its unit, which may also be m or ft.",
        Bounds = new Bounds(0, 50_000),
        Section = DesignSection,
    };

    /// <summary>The columns that <see cref="ComponentDetails"/> has a property for.</summary>
    public static readonly Field<ComponentDetails>[] Properties =
    [
        Circuit,
        Installed,
        Nominal,
        Minimum,
        new(
            "corrosion_allowance",
            "Corrosion allowance",
            Quantity.Length,
            row => row.CorrosionAllowanceMm,
            (row, value) => row with { CorrosionAllowanceMm = (double?)value }
        )
        {
            Pattern = "(corrosion|corr)allowance|ca",
            OtherHeaders = ["CA"],
            Help = "The loss beyond which an inspection leads to replacement.",
            Bounds = AnyWall,
            Section = WallSection,
            IsWall = true,
        },
        new(
            "structural_minimum",
            "Structural minimum",
            Quantity.Length,
            row => row.StructuralMinimumMm,
            (row, value) => row with { StructuralMinimumMm = (double?)value }
        )
        {
            Pattern = $"structural(minimum|min|tmin){Wall}*",
            Help = "The minimum wall is never less than this.",
            Bounds = AnyWall,
            Section = WallSection,
            IsWall = true,
        },
        new(
            "rate_estimate",
            "Rate estimate",
            Quantity.Rate,
            row => row.RateEstimateMmPerYear,
            (row, value) => row with { RateEstimateMmPerYear = (double?)value }
        )
        {
            Pattern = "(corrosion)?rateestimate|(estimated|expected|design)(corrosion)?rate",
            OtherHeaders = ["expected corrosion rate"],
            Help = "The engineer's estimate of the loss of wall.",
            Bounds = new Bounds(0, 100),
            Section = WallSection,
        },
        new(
            "piping_class",
            "Piping class",
            Quantity.Text,
            row => row.PipingClass,
            (row, value) => row with { PipingClass = (int?)value }
        )
        {
            Pattern = "pipingclass|api(570)?class",
            OtherHeaders = ["API 570 class"],
            Help = "The class in API 570.",
            Choices = PipingClasses,
            Section = WallSection,
        },
        new(
            "maximum_interval_years",
            "Longest interval, years",
            Quantity.Number,
            row => row.MaximumIntervalYears,
            (row, value) => row with { MaximumIntervalYears = (double?)value }
        )
        {
            Pattern = "(maximum|max|statutory)interval(years)?",
            OtherHeaders = ["statutory interval"],
            Help = "A statutory or company limit on the time between inspections.",
            Bounds = Bounds.AboveZero(100),
            Section = WallSection,
        },
        new(
            "shape",
            "Shape",
            Quantity.Text,
            row => row.Shape,
            (row, value) => row with { Shape = (ComponentShape?)value }
        )
        {
            Help = "Any shape but pipe makes it part of a vessel.",
            Choices = Shapes,
            Section = DesignSection,
        },
        new(
            "diameter",
            "Diameter",
            Quantity.Length,
            row => row.DiameterMm,
            (row, value) => row with { DiameterMm = (double?)value }
        )
        {
            Pattern = "(outside|outer|tank)?diameter|od",
            OtherHeaders = ["OD"],
            Help = "The outside diameter of a pipe, or the inside diameter of a vessel.",
            Bounds = Bounds.AboveZero(200_000),
            Section = DesignSection,
        },
        new(
            "pressure",
            "Design pressure",
            Quantity.Pressure,
            row => row.PressureMpa,
            (row, value) => row with { PressureMpa = (double?)value }
        )
        {
            Pattern = "(design)?pressure|mawp",
            OtherHeaders = ["design pressure", "MAWP"],
            Help = "The pressure that the wall must hold.",
            Bounds = Bounds.AboveZero(1_000),
            Section = DesignSection,
        },
        LiquidHead,
        new(
            "specific_gravity",
            "Specific gravity",
            Quantity.Number,
            row => row.SpecificGravity,
            (row, value) => row with { SpecificGravity = (double?)value }
        )
        {
            Pattern = "(product|design)?(specificgravity|sg|relativedensity)",
            OtherHeaders = ["SG"],
            Help = "Of a tank's liquid. Without it, 1 is taken.",
            Bounds = new Bounds(0.3, 3),
            Section = DesignSection,
        },
        new(
            "allowable_stress",
            "Allowable stress",
            Quantity.Pressure,
            row => row.AllowableStressMpa,
            (row, value) => row with { AllowableStressMpa = (double?)value }
        )
        {
            Help = "The stress that the design code allows.",
            Bounds = AnyStress,
            Section = DesignSection,
        },
        new(
            "yield_strength",
            "Yield strength",
            Quantity.Pressure,
            row => row.YieldStrengthMpa,
            (row, value) => row with { YieldStrengthMpa = (double?)value }
        )
        {
            Pattern = "yield(strength|stress)?|smys",
            OtherHeaders = ["SMYS"],
            Help = "The specified minimum.",
            Bounds = AnyStress,
            Section = DesignSection,
        },
        new(
            "tensile_strength",
            "Tensile strength",
            Quantity.Pressure,
            row => row.TensileStrengthMpa,
            (row, value) => row with { TensileStrengthMpa = (double?)value }
        )
        {
            Pattern = "(ultimate)?tensile(strength)?|uts|smts",
            OtherHeaders = ["UTS"],
            Help = "The specified minimum.",
            Bounds = AnyStress,
            Section = DesignSection,
        },
        new(
            "joint_efficiency",
            "Joint efficiency E",
            Quantity.Number,
            row => row.JointEfficiency,
            (row, value) => row with { JointEfficiency = (double?)value }
        )
        {
            Pattern = "(weld)?jointefficiency",
            Help = "Without it, 1 is taken.",
            Notes = "It is E in the [code formulas](../methods/risk.md#code-figures).",
            Bounds = Bounds.AboveZero(1),
            Section = DesignSection,
        },
        new(
            "weld_strength_factor",
            "Weld strength factor W",
            Quantity.Number,
            row => row.WeldStrengthFactor,
            (row, value) => row with { WeldStrengthFactor = (double?)value }
        )
        {
            Pattern = "weldstrength(reduction)?factor",
            Help = "Without it, 1 is taken.",
            Notes = "It is W in the code formulas.",
            Bounds = Bounds.AboveZero(1),
            Section = DesignSection,
        },
        new(
            "y_coefficient",
            "Coefficient Y",
            Quantity.Number,
            row => row.YCoefficient,
            (row, value) => row with { YCoefficient = (double?)value }
        )
        {
            Pattern = "ycoefficient|coefficienty",
            Help = "Without it, 0.4 is taken.",
            Notes = "It is Y in the code formulas.",
            Bounds = new Bounds(0, 0.7),
            Section = DesignSection,
        },
        new(
            "inspection_grade",
            "Inspection grade",
            Quantity.Text,
            row => row.InspectionGrade,
            (row, value) => row with { InspectionGrade = (string?)value }
        )
        {
            Pattern = "inspection(grade|effectiveness)",
            OtherHeaders = ["inspection effectiveness"],
            Help = "The effectiveness of its inspections in API 581.",
            Choices = Letters,
            Section = DesignSection,
        },
        new(
            "consequence_category",
            "Consequence category",
            Quantity.Text,
            row => row.ConsequenceCategory,
            (row, value) => row with { ConsequenceCategory = (string?)value }
        )
        {
            Pattern = "consequence(category)?|cofcategory",
            OtherHeaders = ["CoF category"],
            Help = "From A, the least, to E. Beside a failure cost, the worse category counts.",
            Choices = Letters,
            Section = CostSection,
            InTemplate = true,
        },
        new(
            "failure_cost",
            "Failure cost",
            Quantity.Number,
            row => row.FailureCost,
            (row, value) => row with { FailureCost = (double?)value }
        )
        {
            Pattern = "(failure|consequence)cost|costoffailure",
            OtherHeaders = ["cost of failure"],
            Help = "The consequence of a failure.",
            Bounds = AnyCost,
            Section = CostSection,
            IsMoney = true,
        },
        new(
            "inspection_cost",
            "Inspection cost",
            Quantity.Number,
            row => row.InspectionCost,
            (row, value) => row with { InspectionCost = (double?)value }
        )
        {
            Help = "The cost of one inspection.",
            Bounds = AnyCost,
            Section = CostSection,
            IsMoney = true,
        },
        new(
            "replacement_cost",
            "Replacement cost",
            Quantity.Number,
            row => row.ReplacementCost,
            (row, value) => row with { ReplacementCost = (double?)value }
        )
        {
            Help = "The cost of a planned replacement.",
            Bounds = AnyCost,
            Section = CostSection,
            IsMoney = true,
        },
    ];

    /// <summary>The properties and the named attributes, in the order of the form.</summary>
    public static readonly Field<ComponentDetails>[] Editable =
    [
        Circuit,
        .. NamedAttribute.All.Except(PipeAttributes).Select(attribute => AsField(attribute, section: null)),
        Installed,
        .. PipeAttributes.Select(attribute => AsField(attribute, WallSection)),
        .. Properties.Except([Circuit, Installed]),
    ];

    /// <summary>For the template and the manual.</summary>
    public static readonly Field[] All =
    [
        new("component", "Component (CML)", Quantity.Text)
        {
            OtherHeaders = ["CML", "TML", "location"],
            Help = "The id of the CML, as in the readings.",
            Notes = "This is the only required column.",
            InTemplate = true,
        },
        .. Editable,
    ];

    private static Field<ComponentDetails> AsField(NamedAttribute attribute, string? section) =>
        new(
            attribute.Name,
            attribute.Title,
            Quantity.Text,
            row => attribute.HeaderIn(row) is { } header ? row.Attributes![header] : null,
            (row, value) => row.WithAttribute(attribute.HeaderIn(row) ?? attribute.Name, (string?)value)
        )
        {
            OtherHeaders = attribute.OtherHeaders,
            Help = attribute.Help,
            Section = section,
            InTemplate = attribute.InTemplate,
        };
}
