using RbiPlatform.Assessment.Consequences;
using RbiPlatform.Assessment.Constants;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts.Equipment;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Equipment;

/// <summary>What a piece of equipment gives to those of its walls that lack it.</summary>
/// <param name="Data">Its design data and consequence, as a register row would have them.</param>
internal sealed record WallBasis(Place Place, string? Material, ComponentDetails Data)
{
    /// <summary>Registers round diameters, so one within this share of the equipment's is the same.</summary>
    private const double SameDiameter = 0.03;

    /// <summary>A wall whose readings all lie further from the equipment's nominal wall, as a share of it, is another part.</summary>
    private const double OtherWall = 1.5;

    public double? OperatingPressureMpa { get; private init; }

    public static WallBasis Of(EquipmentRow row, EquipmentConsequence? consequence, MethodTables tables)
    {
        var data = new ComponentDetails(row.Id)
        {
            Installed = row.Date(EquipmentColumns.Installed),
            NominalMm = EquipmentColumns.NominalOf(row),
            MinimumMm = row.Number(EquipmentColumns.Minimum),
            CorrosionAllowanceMm = row.Number(EquipmentColumns.CorrosionAllowance),
            PipingClass = row.Text(EquipmentColumns.PipingClass)?[0] - '0',
            Shape = ShapeOf(row, tables),
            DiameterMm = EquipmentColumns.DiameterOf(row),
            PressureMpa = EquipmentColumns.PressureToHold(row),
            AllowableStressMpa = row.Number(EquipmentColumns.AllowableStress),
            YieldStrengthMpa = row.Number(EquipmentColumns.YieldStrength),
            TensileStrengthMpa = row.Number(EquipmentColumns.TensileStrength),
            JointEfficiency = row.Number(EquipmentColumns.JointEfficiency),
            SpecificGravity = row.Number(EquipmentColumns.SpecificGravity),
            FailureCost = consequence?.Cost.Total,
            ConsequenceCategory = consequence?.Category,
        };
        return new WallBasis(EquipmentColumns.PlaceOf(row), row.Text(EquipmentColumns.Material), data)
        {
            OperatingPressureMpa = row.Number(ConsequenceColumns.OperatingPressure),
        };
    }

    /// <summary>False where the two give different sites or process units. They are then two pieces with one id.</summary>
    public static bool Agree(Place listed, Place? wall)
    {
        static bool Same(string? one, string? other) =>
            one is null || other is null || Words.Key(one) == Words.Key(other);

        return Same(listed.Site, wall?.Site) && Same(listed.ProcessUnit, wall?.ProcessUnit);
    }

    /// <returns>The completed row, and a sentence that says what was taken.</returns>
    public (ComponentDetails Row, string? Note) Complete(ComponentDetails own, IReadOnlyList<RecordedReading> readings)
    {
        if (!Agree(Place, Contracts.Plant.Place.Of(own)))
        {
            return (
                own,
                $"The equipment list has {Place.Equipment} in another site or process unit, so this wall takes nothing from it. Make the two agree, or give one of them another id."
            );
        }

        var taken = new List<string>();
        T? Take<T>(string name, T? ownValue, T? offered)
            where T : struct
        {
            if (ownValue is null && offered is not null)
            {
                taken.Add(name);
            }

            return ownValue ?? offered;
        }

        own = PipeColumns.Complete(own);
        var (size, metal) = (IsOwnSize(own) ? Nothing : Data, IsOwnMetal(own) ? Nothing : Data);
        var nominal = Take("nominal wall", own.NominalMm, IsOwnWall(own, readings) ? null : size.NominalMm);
        var isSameWall =
            nominal is null
            || size.NominalMm is null
            || Math.Abs(nominal.Value / size.NominalMm.Value - 1) < SameDiameter;
        var row = own with
        {
            Installed = Take(
                "installation date",
                own.Installed,
                readings.Any(one => one.Reading.Date < Data.Installed) ? null : Data.Installed
            ),
            NominalMm = nominal,
            MinimumMm = Take(
                "minimum wall",
                own.MinimumMm,
                isSameWall && !(size.MinimumMm > nominal) ? size.MinimumMm : null
            ),
            CorrosionAllowanceMm = Take(
                "corrosion allowance",
                own.CorrosionAllowanceMm,
                metal.CorrosionAllowanceMm > nominal ? null : metal.CorrosionAllowanceMm
            ),
            PipingClass = Take("piping class", own.PipingClass, Data.PipingClass),
            Shape = Take("shape", own.Shape, size.Shape),
            DiameterMm = Take("diameter", own.DiameterMm, size.DiameterMm),
            PressureMpa = Take("design pressure", own.PressureMpa, Data.PressureMpa),
            AllowableStressMpa = Take("allowable stress", own.AllowableStressMpa, metal.AllowableStressMpa),
            YieldStrengthMpa = Take(
                "yield strength",
                own.YieldStrengthMpa,
                metal.YieldStrengthMpa > own.TensileStrengthMpa ? null : metal.YieldStrengthMpa
            ),
            TensileStrengthMpa = Take(
                "tensile strength",
                own.TensileStrengthMpa,
                metal.TensileStrengthMpa < own.YieldStrengthMpa ? null : metal.TensileStrengthMpa
            ),
            JointEfficiency = Take("joint efficiency", own.JointEfficiency, Data.JointEfficiency),
            SpecificGravity = Take(
                "specific gravity",
                own.SpecificGravity,
                own.LiquidHeadMm is null ? null : Data.SpecificGravity
            ),
        };
        if (own is { FailureCost: null, ConsequenceCategory: null })
        {
            row = row with
            {
                FailureCost = Take("consequence", null, Data.FailureCost),
                ConsequenceCategory = Data.ConsequenceCategory,
            };
        }

        // The list's spelling of the place holds, so that the walls and their equipment are found together.
        row = With(With(row, NamedAttribute.Site, Place.Site), NamedAttribute.ProcessUnit, Place.ProcessUnit);
        row = With(row, NamedAttribute.Material, NamedAttribute.Material.Of(own) is null ? Material : null);
        return (
            row,
            taken.Count == 0
                ? null
                : $"It takes from the equipment list's {Place.Equipment}: {string.Join(", ", taken)}."
        );
    }

    private static ComponentDetails Nothing { get; } = new("");

    private static ComponentDetails With(ComponentDetails row, NamedAttribute attribute, string? text) =>
        text is null || attribute.Of(row) == text
            ? row
            : row.WithAttribute(attribute.HeaderIn(row) ?? attribute.Name, text);

    private static ComponentShape? ShapeOf(EquipmentRow row, MethodTables tables) =>
        tables.KindOf(row) switch
        {
            Names.Pipe => ComponentShape.Pipe,
            { } kind when tables.FiguresOf(kind, null) is not null => ComponentShape.Shell,
            _ => null,
        };

    /// <summary>Such as a nozzle on a drum, or a branch of a line.</summary>
    private bool IsOwnSize(ComponentDetails own) =>
        Math.Abs(own.DiameterMm / Data.DiameterMm - 1 ?? 0) > SameDiameter
        || (
            Data.Shape == ComponentShape.Shell
            && (own.Shape == ComponentShape.Pipe || NamedAttribute.Size.Of(own) is not null)
        );

    private bool IsOwnMetal(ComponentDetails own) =>
        NamedAttribute.Material.Of(own) is { } material
        && Material is not null
        && Words.Key(material) != Words.Key(Material);

    /// <summary>A wall that is far thicker would seem to have grown, and so to be safe. One that is thinner leans thin.</summary>
    private bool IsOwnWall(ComponentDetails own, IReadOnlyList<RecordedReading> readings) =>
        own.MinimumMm > Data.NominalMm
        || own.CorrosionAllowanceMm > Data.NominalMm
        || (readings.Count > 0 && readings.All(one => one.Reading.ThicknessMm > OtherWall * Data.NominalMm));
}
