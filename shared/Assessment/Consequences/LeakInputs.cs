using RbiPlatform.Assessment.Consequences.Tables;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Models.Releases;

namespace RbiPlatform.Assessment.Consequences;

/// <summary>An input that the list does not give.</summary>
/// <param name="Column">A standard header, or "settings".</param>
/// <param name="Text">What is missing, and what stands in for it.</param>
/// <param name="Options">Values that it could well have.</param>
/// <param name="IsTried">Whether the worst of them must be found by trying. Otherwise the case has the high one already.</param>
internal sealed record Unknown(
    string Column,
    string Text,
    IReadOnlyList<Func<LeakCase, LeakCase>> Options,
    bool IsTried = false
);

/// <summary>Reads a row of the list as a case for level 1. What is missing leans high, and is listed.</summary>
internal sealed class LeakInputs(EquipmentRow row, GroupInventory? group, ConsequenceSettings site, MethodTables tables)
{
    /// <summary>The heat capacities are fits, which hold from about liquid nitrogen's temperature to 1,000 K.</summary>
    private const double ColdestC = -196;

    private const double HottestC = 727;

    /// <summary>The coldest at which equipment of unknown temperature is tried.</summary>
    private const double ColdC = -30;

    /// <summary>An estimated inventory, or a default of the site's, could well be this many times too high.</summary>
    private const double Doubt = 5;

    /// <summary>No gas has less, in J/(mol·K). A fit that gives less is outside its range.</summary>
    private const double LeastHeatCapacity = 1.5 * Outflow.GasConstant;

    private const double SmallPipeMm = 60.3;
    private const double TraceShare = 0.001;

    public List<Unknown> Unknowns { get; } = [];

    /// <summary>Null if the method covers the equipment.</summary>
    public OutsideMethod? Objection()
    {
        var (kind, fluid, toxic) = (tables.KindOf(row), row.Text(ConsequenceColumns.Fluid), ToxicName());
        if (kind is not null && tables.FiguresOf(kind, null) is null)
        {
            return Outside(
                EquipmentColumns.Kind,
                $"Level 1 has no figures for the kind {Problem.Quote(kind)}. It knows {string.Join(", ", Kinds().Select(known => known.Kind))}."
            );
        }

        if (fluid is null)
        {
            return new OutsideMethod(
                ConsequenceColumns.Fluid,
                "The list gives no fluid, so there is no consequence. Give the fluid, or type a failure cost or a consequence category."
            );
        }

        if (tables.FluidNamed(fluid) is null && tables.ToxicNamed(fluid) is not null)
        {
            return Outside(
                ConsequenceColumns.Fluid,
                $"Level 1 knows {Problem.Quote(fluid)} only as a toxic in another fluid. Name that under fluid, and this under toxic."
            );
        }

        if (tables.FluidNamed(fluid) is null)
        {
            return Outside(
                ConsequenceColumns.Fluid,
                $"The fluid {Problem.Quote(fluid)} is not known. If it is a hydrocarbon, name the nearest of {string.Join(", ", tables.Get(ConsequenceTables.Fluids).Values.Select(known => known.Id))}."
            );
        }

        if (toxic is not null && tables.ToxicNamed(toxic) is null && Words.IsYes(toxic) != true)
        {
            return Outside(
                ConsequenceColumns.Toxic,
                $"Level 1 has no areas for the toxic {Problem.Quote(toxic)}. It knows {string.Join(", ", tables.Get(ConsequenceTables.ToxicAreas).Keys)}."
            );
        }

        return (Pressure(), row.Number(ConsequenceColumns.OperatingTemperature)) switch
        {
            (null, _) => new OutsideMethod(
                ConsequenceColumns.OperatingPressure,
                "The list gives no pressure, so there is no consequence. Give the operating pressure, or type a failure cost or a consequence category."
            ),
            (<= 0, _) => Outside(
                ConsequenceColumns.OperatingPressure,
                "Level 1 does not cover a vacuum or atmospheric pressure, where no pressure drives a leak."
            ),
            (_, < ColdestC or > HottestC) => Outside(
                ConsequenceColumns.OperatingTemperature,
                $"The temperature lies beyond the method's constants, which hold from {ColdestC} to {HottestC} °C."
            ),
            _ => null,
        };
    }

    /// <summary>Null if the tables cover this very case.</summary>
    public static OutsideMethod? Objection(LeakCase leak, Level1 method)
    {
        if (leak.IsGas && leak.Fluid.HeatCapacity(leak.Kelvin) < LeastHeatCapacity)
        {
            return Outside(
                ConsequenceColumns.OperatingTemperature,
                $"The temperature lies beyond the constants of {leak.Fluid.Id} as a gas."
            );
        }

        return method.HasFireAreas(leak)
            ? null
            : Outside(ConsequenceColumns.Fluid, $"The table fire-areas has no rows for {leak.Fluid.Id} in this phase.");
    }

    /// <summary>Call it once, and only if there is no objection.</summary>
    public LeakCase Read()
    {
        var named = tables.FluidNamed(row.Text(ConsequenceColumns.Fluid)!)!;
        var leak = new LeakCase(ReadKind(), named.Fluid, Pressure()!.Value, site)
        {
            IsGas = ReadIsGas(named),
            TemperatureC = ReadTemperature(named.Fluid),
            DiameterMm = ReadDiameter(),
            InventoryKg = ReadInventory(),
            GroupInventoryKg = ReadGroup(),
            Detection = ReadChoice(ConsequenceColumns.Detection, Protection.Worst, (one, value) =>
                one with
                {
                    Detection = value,
                }
            ),
            Isolation = ReadChoice(ConsequenceColumns.Isolation, Protection.Worst, (one, value) =>
                one with
                {
                    Isolation = value,
                }
            ),
            Mitigation = ReadChoice(ConsequenceColumns.Mitigation, Protection.None, (one, value) =>
                one with
                {
                    Mitigation = value,
                }
            ),
            MaterialCostFactor = row.Number(ConsequenceColumns.MaterialCostFactor) ?? 1,
        };
        if (!row.Has(ConsequenceColumns.OperatingPressure))
        {
            Missing(
                ConsequenceColumns.OperatingPressure,
                "the design pressure",
                [one => one with { PressureMpa = one.PressureMpa / 2 }]
            );
        }

        AddSiteDefaults();
        return WithToxic(leak, named);
    }

    /// <summary>A missing inventory follows the kind, the phase and the temperature that are tried.</summary>
    public LeakCase WithEstimate(LeakCase leak)
    {
        if (row.Has(ConsequenceColumns.Inventory))
        {
            return leak;
        }

        var tried = row.With(EquipmentColumns.Kind, leak.Kind.Kind)
            .With(ConsequenceColumns.Phase, leak.IsGas ? Phases.Gas : Phases.Liquid)
            .With(ConsequenceColumns.OperatingTemperature, leak.TemperatureC);
        var own = Inventories.Of(tried, tables);
        return leak with
        {
            InventoryKg = Math.Min(own.Kg, row.Number(ConsequenceColumns.GroupInventory) ?? own.Kg),
            InventoryEstimate = own.Estimate,
        };
    }

    private static OutsideMethod Outside(Field column, string cause) =>
        new(column, $"{cause} To rank it as it is, type a failure cost or a consequence category.");

    private double? Pressure() =>
        row.Number(ConsequenceColumns.OperatingPressure) ?? row.Number(EquipmentColumns.DesignPressure);

    private string? ToxicName() => row.Text(ConsequenceColumns.Toxic) is { } name && !IsNone(name) ? name : null;

    private static bool IsNone(string toxic) =>
        Words.IsYes(toxic) == false || Words.Key(toxic) is "none" or "nil" or "nontoxic";

    private IEnumerable<KindFigures> Kinds() =>
        tables.Get(ConsequenceTables.Kinds).Select(sizes => tables.FiguresOf(sizes.Key, EquipmentColumns.NpsOf(row))!);

    private void Missing(
        Field column,
        string standIn,
        IEnumerable<Func<LeakCase, LeakCase>> options,
        bool isTried = false
    ) =>
        Unknowns.Add(
            new Unknown(
                column.Header,
                $"No {column.Label.Split(',')[0].ToLowerInvariant()} is given, so {standIn} is taken.",
                [.. options],
                isTried
            )
        );

    private static IEnumerable<Func<LeakCase, LeakCase>> Each<T>(
        IEnumerable<T> values,
        Func<LeakCase, T, LeakCase> set
    ) => values.Select(value => (Func<LeakCase, LeakCase>)(leak => set(leak, value)));

    private KindFigures ReadKind()
    {
        if (tables.KindOf(row) is { } kind)
        {
            return tables.FiguresOf(kind, EquipmentColumns.NpsOf(row))!;
        }

        Missing(
            EquipmentColumns.Kind,
            "the costliest",
            Each(Kinds(), (leak, one) => leak with { Kind = one }),
            isTried: true
        );
        return Kinds().First();
    }

    private bool ReadIsGas(NamedFluid named)
    {
        // Water that may be above its boiling point could as well be steam.
        var isCool = row.Number(ConsequenceColumns.OperatingTemperature) <= named.Fluid.BoilsC;
        var phase = row.Text(ConsequenceColumns.Phase) ?? (named.Phase == Phases.Gas || isCool ? named.Phase : null);
        var options = Each([true, false], (leak, isGas) => leak with { IsGas = isGas });
        if (phase is null)
        {
            Missing(ConsequenceColumns.Phase, "the worse of gas and liquid", options, isTried: true);
        }
        else if (phase == Phases.Both)
        {
            Unknowns.Add(
                new Unknown(
                    ConsequenceColumns.Phase.Header,
                    "Level 1 knows one phase at a time, so the worse of gas and liquid is taken.",
                    [.. options],
                    IsTried: true
                )
            );
        }

        return phase == Phases.Gas;
    }

    /// <summary>A cold gas is dense, and a hot fluid ignites by itself, so the worst lies at one of the ends.</summary>
    private double ReadTemperature(Fluid fluid)
    {
        if (row.Number(ConsequenceColumns.OperatingTemperature) is { } given)
        {
            return given;
        }

        var hot = Math.Min(HottestC, fluid.AutoignitesC + Level1.IgnitionBandK ?? fluid.BoilsC);
        Missing(
            ConsequenceColumns.OperatingTemperature,
            $"the worse of {ColdC} and {hot:0} °C",
            Each([ColdC, hot], (leak, celsius) => leak with { TemperatureC = celsius }),
            isTried: true
        );
        return hot;
    }

    private double ReadDiameter()
    {
        if (EquipmentColumns.DiameterOf(row) is { } given)
        {
            return given;
        }

        var isPipe = tables.KindOf(row) is null or Names.Pipe;
        Missing(
            isPipe ? EquipmentColumns.Nps : EquipmentColumns.Diameter,
            "one wider than the widest hole",
            isPipe ? [leak => leak with { DiameterMm = SmallPipeMm }] : []
        );
        return double.PositiveInfinity;
    }

    private double ReadInventory()
    {
        var own = Inventories.Of(row, tables);
        if (own.Estimate is null)
        {
            return own.Kg;
        }

        Missing(
            ConsequenceColumns.Inventory,
            "that of a full cylinder",
            [leak => leak with { InventoryKg = leak.InventoryKg / Doubt }]
        );
        return own.Kg;
    }

    private double ReadGroup()
    {
        if (group is null)
        {
            if (!row.Has(ConsequenceColumns.GroupInventory))
            {
                Missing(
                    ConsequenceColumns.InventoryGroup,
                    "an endless feed from its neighbours",
                    [leak => leak with { GroupInventoryKg = leak.InventoryKg }]
                );
            }

            return row.Number(ConsequenceColumns.GroupInventory) ?? double.PositiveInfinity;
        }

        return Math.Max(group.SumKg, group.StatedKg ?? 0);
    }

    private string ReadChoice(Field column, string worst, Func<LeakCase, string, LeakCase> set)
    {
        if (!row.Has(column))
        {
            Missing(column, worst, Each(column.Choices!.All.Select(choice => choice.Text), set));
        }

        return row.Text(column) ?? worst;
    }

    private LeakCase WithToxic(LeakCase leak, NamedFluid named)
    {
        var share = row.Number(ConsequenceColumns.ToxicFraction);

        // "None" beside a share, or beside a sour fluid, is a contradiction, and the worse reading of it is taken.
        var name = ToxicName() ?? named.Toxic;
        var toxic = name is null ? null : tables.ToxicNamed(name);
        if (share == 0 || (name is null && share is null))
        {
            return leak;
        }

        if (toxic is null)
        {
            var all = tables.Get(ConsequenceTables.ToxicAreas).Values;
            Missing(
                ConsequenceColumns.Toxic,
                "the worst that the method knows",
                Each(all, (one, laws) => one with { Toxic = laws }),
                isTried: true
            );
        }

        if (named.Toxic is { } own && tables.ToxicNamed(own) is { } ofFluid && toxic is not null && toxic != ofFluid)
        {
            Unknowns.Add(
                new Unknown(
                    ConsequenceColumns.Toxic.Header,
                    $"The fluid's name means {own} too, whose share is not given. The worse of {name} and pure {own} is taken.",
                    [
                        one => one with { Toxic = toxic, ToxicShare = share ?? 1 },
                        one => one with { Toxic = ofFluid, ToxicShare = 1 },
                    ],
                    IsTried: true
                )
            );
        }

        if (share is null)
        {
            Missing(ConsequenceColumns.ToxicFraction, "100%", [one => one with { ToxicShare = TraceShare }]);
        }

        return leak with
        {
            Toxic = toxic,
            ToxicShare = share ?? 1,
        };
    }

    private void AddSiteDefaults()
    {
        var missing = SiteFigure.All.Where(figure => figure != SiteFigure.Index && figure.Given(site) is null).ToList();
        if (missing.Count == 0)
        {
            return;
        }

        LeakCase Scaled(LeakCase leak, double factor) =>
            leak with
            {
                Site = missing.Aggregate(site, (figures, figure) => figure.With(figures, figure.Default * factor)),
            };

        var text =
            $"The settings lack the site's own figures, so defaults are taken: {string.Join(", ", missing.Select(figure => figure.Label.ToLowerInvariant()))}.";
        Unknowns.Add(
            new Unknown(EquipmentGaps.Settings, text, [.. Each([1 / Math.Sqrt(Doubt), Math.Sqrt(Doubt)], Scaled)])
        );
    }
}
