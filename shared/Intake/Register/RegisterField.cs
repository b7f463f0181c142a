using RbiPlatform.Contracts.Plant;
using RbiPlatform.Intake.Values;
using static RbiPlatform.Intake.Columns.Vocabulary;

namespace RbiPlatform.Intake.Register;

/// <summary>A column of the register, and the property that it fills.</summary>
/// <param name="Name">The standard header, without its unit.</param>
/// <param name="Headers">A pattern for the headers that mean it, as <see cref="Words.Key"/> gives them.</param>
internal sealed record RegisterField(
    string Name,
    string Headers,
    Quantity Quantity,
    Func<ComponentDetails, object?> Get,
    Func<ComponentDetails, object, ComponentDetails> Set
)
{
    /// <summary>Other vendors' words for the minimum. Where a table has several of them, the greatest counts.</summary>
    public const string OtherMinimums =
        $"(design|code|pressure|calculated|calc|governing|structuralandpressure)+{Wall}*(minimum|min|required|req)(required|allowable|{Wall})*"
        + $"|(minimum|min)(design|code|acceptable|permissible|safe)+{Wall}+"
        + $"|{Wall}*(renewal|retiring|retiral|reject|rejection|discard|condemning|condemnation|critical|replacement|allowable|limiting|limit)({Wall}|limit)+"
        + $"|{Wall}+(limit|ret|crit|critical|reject|allow|allowable|renewal)|mrt|mrwt|mindestwanddicke|épaisseurminimale|espesormínimo";

    public static readonly RegisterField[] All =
    [
        new RegisterField(
            "circuit",
            "(corrosion|piping)?(circuit|loop)(id|no|number|name)?|corrosiongroup",
            Quantity.Text,
            c => c.Circuit == ComponentDetails.DefaultCircuit ? null : c.Circuit,
            (c, v) => c with { Circuit = (string)v }
        ),
        new RegisterField(
            "installed",
            "(date|year)?(installed|commissioned|inservice)(on|date|since)?|(install|installation|commissioning)(date|year)|dateofinstallation",
            Quantity.Date,
            c => c.Installed,
            (c, v) => c with { Installed = (DateOnly)v }
        ),
        Walls(
            "nominal",
            $"{Wall}*(nominal|nom|original|orig){Wall}*",
            c => c.NominalMm,
            (c, v) => c with { NominalMm = v }
        ),
        Walls(
            "minimum",
            $"{Wall}*(minimum|min|required|req|reqd|retirement|retire)(minimum|min|required|req|reqd|allowable|allowed|limit|{Wall})*|mawt",
            c => c.MinimumMm,
            (c, v) => c with { MinimumMm = v }
        ),
        Walls(
            "corrosion_allowance",
            "(corrosion|corr)allowance|ca",
            c => c.CorrosionAllowanceMm,
            (c, v) => c with { CorrosionAllowanceMm = v }
        ),
        Walls(
            "structural_minimum",
            $"structural(minimum|min|tmin){Wall}*",
            c => c.StructuralMinimumMm,
            (c, v) => c with { StructuralMinimumMm = v }
        ),
        Numeric(
            "rate_estimate",
            "(corrosion)?rateestimate|(estimated|expected|design)(corrosion)?rate",
            Quantity.Rate,
            c => c.RateEstimateMmPerYear,
            (c, v) => c with { RateEstimateMmPerYear = v }
        ),
        new RegisterField(
            "piping_class",
            "pipingclass|api(570)?class",
            Quantity.Text,
            c => c.PipingClass,
            (c, v) => c with { PipingClass = (int)v }
        )
        {
            Choose = text =>
                Words.Key(text).Replace("class", "", StringComparison.Ordinal) switch
                {
                    "1" or "i" => 1,
                    "2" or "ii" => 2,
                    "3" or "iii" => 3,
                    "4" or "iv" => 4,
                    _ => text is [>= '1' and <= '4', '.' or ',', '0'] ? text[0] - '0' : null,
                },
            Choices = "1, 2, 3 or 4",
        },
        Numeric(
            "maximum_interval_years",
            "(maximum|max|statutory)interval(years)?",
            Quantity.Number,
            c => c.MaximumIntervalYears,
            (c, v) => c with { MaximumIntervalYears = v }
        ),
        new RegisterField("shape", "shape", Quantity.Text, c => c.Shape, (c, v) => c with { Shape = (ComponentShape)v })
        {
            Choose = text =>
                Enum.GetValues<ComponentShape>()
                    .Cast<object>()
                    .FirstOrDefault(shape => Words.Key($"{shape}") == Words.Key(text)),
            Choices = "pipe, shell, ellipsoidal-head, hemispherical-head or sphere",
        },
        Numeric(
            "diameter",
            "(outside|outer)?diameter|od",
            Quantity.Length,
            c => c.DiameterMm,
            (c, v) => c with { DiameterMm = v }
        ),
        Numeric(
            "pressure",
            "(design)?pressure|mawp",
            Quantity.Pressure,
            c => c.PressureMpa,
            (c, v) => c with { PressureMpa = v }
        ),
        Numeric(
            "allowable_stress",
            "allowablestress",
            Quantity.Pressure,
            c => c.AllowableStressMpa,
            (c, v) => c with { AllowableStressMpa = v }
        ),
        Numeric(
            "yield_strength",
            "yield(strength|stress)?|smys",
            Quantity.Pressure,
            c => c.YieldStrengthMpa,
            (c, v) => c with { YieldStrengthMpa = v }
        ),
        Numeric(
            "tensile_strength",
            "(ultimate)?tensile(strength)?|uts|smts",
            Quantity.Pressure,
            c => c.TensileStrengthMpa,
            (c, v) => c with { TensileStrengthMpa = v }
        ),
        Numeric(
            "joint_efficiency",
            "(weld)?jointefficiency",
            Quantity.Number,
            c => c.JointEfficiency,
            (c, v) => c with { JointEfficiency = v }
        ),
        Numeric(
            "weld_strength_factor",
            "weldstrength(reduction)?factor",
            Quantity.Number,
            c => c.WeldStrengthFactor,
            (c, v) => c with { WeldStrengthFactor = v }
        ),
        Numeric(
            "y_coefficient",
            "ycoefficient|coefficienty",
            Quantity.Number,
            c => c.YCoefficient,
            (c, v) => c with { YCoefficient = v }
        ),
        Letter(
            "inspection_grade",
            "inspection(grade|effectiveness)",
            c => c.InspectionGrade,
            (c, v) => c with { InspectionGrade = v }
        ),
        Letter(
            "consequence_category",
            "consequence(category)?|cofcategory",
            c => c.ConsequenceCategory,
            (c, v) => c with { ConsequenceCategory = v }
        ),
        Numeric(
            "failure_cost",
            "(failure|consequence)cost|costoffailure",
            Quantity.Number,
            c => c.FailureCost,
            (c, v) => c with { FailureCost = v }
        ),
        Numeric(
            "inspection_cost",
            "inspectioncost",
            Quantity.Number,
            c => c.InspectionCost,
            (c, v) => c with { InspectionCost = v }
        ),
        Numeric(
            "replacement_cost",
            "replacementcost",
            Quantity.Number,
            c => c.ReplacementCost,
            (c, v) => c with { ReplacementCost = v }
        ),
    ];

    public static RegisterField Minimum { get; } = All.First(column => column.Name == "minimum");

    public bool IsWall { get; private init; }

    /// <summary>For a column with a fixed set of values: the one that a text means, or null.</summary>
    public Func<string, object?>? Choose { get; private init; }

    public string? Choices { get; private init; }

    /// <summary>Lays the values that <paramref name="upper"/> has over those of <paramref name="lower"/>.</summary>
    public static ComponentDetails Overlay(ComponentDetails? lower, ComponentDetails upper)
    {
        if (lower is null)
        {
            return upper;
        }

        var merged = All.Aggregate(upper, (details, field) =>
            field.Get(details) is null && field.Get(lower) is { } value ? field.Set(details, value) : details
        );
        return WithoutMended(
            merged with
            {
                UnreadColumns = [.. (upper.UnreadColumns ?? []).Union(lower.UnreadColumns ?? [])],
            }
        ) with
        {
            Attributes =
                lower.Attributes is null || upper.Attributes is null
                    ? upper.Attributes ?? lower.Attributes
                    : upper.Attributes.UnionBy(lower.Attributes, entry => entry.Key).ToDictionary(),
        };
    }

    /// <summary>Keeps among the unread columns only those that still have no value.</summary>
    public static ComponentDetails WithoutMended(ComponentDetails details)
    {
        var unread = All.Where(field =>
            details.UnreadColumns?.Contains(field.Name) == true && field.Get(details) is null
        );
        return details with
        {
            UnreadColumns = unread.Select(field => field.Name).ToList() is [_, ..] names ? names : null,
        };
    }

    /// <summary>The names of the columns in which two rows differ.</summary>
    public static IEnumerable<string> Differences(ComponentDetails one, ComponentDetails other)
    {
        var fields = All.Where(field => !Equals(field.Get(one), field.Get(other))).Select(field => field.Name);
        var attributeNames = (one.Attributes?.Keys ?? []).Union(other.Attributes?.Keys ?? []);
        var attributes = attributeNames.Where(name =>
            one.Attributes?.GetValueOrDefault(name) != other.Attributes?.GetValueOrDefault(name)
        );
        var newlyUnread = (other.UnreadColumns ?? []).Except(one.UnreadColumns ?? []);
        return fields.Union(newlyUnread).Concat(attributes);
    }

    private static RegisterField Numeric(
        string name,
        string headers,
        Quantity quantity,
        Func<ComponentDetails, object?> get,
        Func<ComponentDetails, double, ComponentDetails> set
    ) => new RegisterField(name, headers, quantity, get, (details, value) => set(details, (double)value));

    private static RegisterField Walls(
        string name,
        string headers,
        Func<ComponentDetails, object?> get,
        Func<ComponentDetails, double, ComponentDetails> set
    ) => Numeric(name, headers, Quantity.Length, get, set) with { IsWall = true };

    private static RegisterField Letter(
        string name,
        string headers,
        Func<ComponentDetails, object?> get,
        Func<ComponentDetails, string, ComponentDetails> set
    ) =>
        new RegisterField(name, headers, Quantity.Text, get, (details, value) => set(details, (string)value))
        {
            Choose = text => text.ToUpperInvariant() is [>= 'A' and <= 'E'] letter ? letter : null,
            Choices = "A, B, C, D or E",
        };
}
