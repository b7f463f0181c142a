using RbiPlatform.Contracts.Plant;

namespace RbiPlatform.Assessment.Tests.Released;

/// <summary>Simulated register rows, with every column now filled and now empty.</summary>
internal static class RegisterRows
{
    public static ComponentDetails Draw(Dice dice, CircuitConditions circuit, int number, double nominalMm)
    {
        var row = new ComponentDetails($"{circuit.Id}-{number:00}")
        {
            Circuit = circuit.Id,
            Installed = dice.Maybe(0.85, circuit.Installed),
            NominalMm = dice.Maybe(0.85, nominalMm),
            MinimumMm = dice.Maybe(0.6, Math.Round(nominalMm * dice.Between(0.3, 0.75), 1)),
            RateEstimateMmPerYear = dice.Maybe(0.25, dice.Pick(0.01, 0.1, 0.3)),
            CorrosionAllowanceMm = dice.Maybe(0.35, dice.Pick(1.5, 3.0)),
            PipingClass = dice.Maybe(0.5, dice.Whole(1, 4)),
            MaximumIntervalYears = dice.Maybe(0.15, dice.Between(2, 15)),
            InspectionGrade = dice.Maybe(0.3, dice.Pick("A", "B", "C", "D", "E")),
            ConsequenceCategory = dice.Maybe(0.5, dice.Pick("A", "B", "C", "D", "E")),
            FailureCost = dice.Maybe(0.3, dice.Pick(5e3, 8e4, 6e5, 4e6, 3e7)),
            InspectionCost = dice.Maybe(0.3, dice.Pick(150.0, 900, 4000)),
            ReplacementCost = dice.Maybe(0.2, dice.Pick(3e3, 4e4)),
            Attributes = Attributes(dice, number),
            UnreadColumns = dice.Chance(0.02) ? ["minimum_mm"] : null,
        };
        return dice.Chance(0.45) ? WithDesignData(dice, row) : row;
    }

    private static ComponentDetails WithDesignData(Dice dice, ComponentDetails row) =>
        row with
        {
            Shape = dice.Maybe(0.5, dice.Pick(Enum.GetValues<ComponentShape>())),
            DiameterMm = dice.Maybe(0.85, dice.Pick(60.3, 168.3, 323.9, 900)),
            PressureMpa = dice.Maybe(0.9, dice.Between(0.2, 5)),
            AllowableStressMpa = dice.Maybe(0.85, dice.Pick(118.0, 138)),
            YieldStrengthMpa = dice.Maybe(0.6, 241.0),
            TensileStrengthMpa = dice.Maybe(0.6, 414.0),
            JointEfficiency = dice.Maybe(0.4, dice.Pick(0.7, 0.85, 1)),
            WeldStrengthFactor = dice.Maybe(0.1, 0.9),
            YCoefficient = dice.Maybe(0.1, 0.5),
            StructuralMinimumMm = dice.Maybe(0.2, dice.Between(1.5, 3.5)),
        };

    private static Dictionary<string, string> Attributes(Dice dice, int number)
    {
        (string Name, string? Value)[] columns =
        [
            ("height", $"{number / 3}"),
            ("side", dice.Pick("north", "south")),
            ("site", dice.Maybe(0.5, "Coast")),
            ("process_unit", dice.Maybe(0.8, dice.Pick("Crude", "Coker"))),
            ("equipment", dice.Maybe(0.7, $"V-{number % 2}")),
            ("description", dice.Maybe(0.4, dice.Pick("elbow", "tee", "straight", "injection point", "deadleg"))),
            ("nps", dice.Maybe(0.3, dice.Pick("1", "2", "6", "DN 200", "12", "24"))),
            ("schedule", dice.Maybe(0.3, dice.Pick("40", "80", "XS", "160"))),
            ("access", dice.Maybe(0.08, dice.Pick("required", "unreachable"))),
        ];
        return columns.Where(column => column.Value is not null).ToDictionary(c => c.Name, c => c.Value!);
    }
}
