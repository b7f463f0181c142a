using RbiPlatform.Assessment.Equipment;
using RbiPlatform.Assessment.OperatingChanges;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Operating;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.Assessment.Tests.Operating;

/// <summary>Process data and changes, as facts to add to a list.</summary>
internal static class Run
{
    public static OperatingWindow Chloride { get; } =
        new("CL", null, 20)
        {
            Id = "CL",
            Circuits = ["C"],
            AllowedDays = 3,
        };

    public static EquipmentList With(this EquipmentList list, OperatingWindow window) =>
        list.With([new WindowsSet(Guid.Empty, [window], "", Circuit.Stamp)]);

    /// <summary>A steady value, on every day or on every so many.</summary>
    public static EquipmentList Data(
        this EquipmentList list,
        DateOnly from,
        int days,
        double value,
        string tag = "CL",
        int every = 1
    )
    {
        var summaries = Enumerable
            .Range(0, days)
            .Where(day => day % every == 0)
            .Select(day =>
                every == 1
                    ? new DaySummary(from.AddDays(day), 24, [0, 1_440], [value])
                    : new DaySummary(from.AddDays(day), 1, [720, 721], [value])
            );
        return list.With([new ProcessSummarised(Guid.Empty, tag, null, [.. summaries], "", new Stamp(default, ""))]);
    }

    /// <summary>Three times the limit for 200 days, and then calm.</summary>
    public static EquipmentList Upset(this EquipmentList list, DateOnly from, string tag = "CL") =>
        list.Data(from, 200, 60, tag).Data(from.AddDays(200), 30, 10, tag);

    public static EquipmentList Applying(this EquipmentList list, OperatingChange change) =>
        OperatingChangeRules.Trying(list, change, ChangeStates.Applied);

    public static PlantAssessment Assess(this Circuit circuit, EquipmentList list, DateOnly? asOf = null) =>
        ModelVersion.Newest.Assess(circuit.Plant().Under(list), asOf ?? Circuit.Today);

    public static ComponentAssessment Wall(this PlantAssessment plant, string id = "P0") =>
        plant.Components.Single(wall => wall.Id == id);
}
