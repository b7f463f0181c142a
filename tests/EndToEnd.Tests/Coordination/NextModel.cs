using RbiPlatform.Assessment.Forecasting;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Results;

namespace RbiPlatform.EndToEnd.Tests.Coordination;

/// <summary>A model version that only tests have. It differs from the newest in its defaults, every stage and its wording.</summary>
internal sealed class NextModel : ModelVersion
{
    public const string Wording = "The next model says so.";
    public const string ForecastNote = "Forecast by the next model.";

    public static NextModel Instance { get; } = new();

    /// <summary>What the next release would have.</summary>
    public static ModelCatalog Catalog { get; } = new([.. ModelCatalog.Released.Versions, Instance]);

    public override int Number => Newest.Number + 1;

    public override string DefaultSettings => """{"horizonYears": 7, "risk": {"defaultConsequence": "E"}}""";

    public override CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null)
    {
        var posterior = base.Update(circuit, asOf, horizon);
        return posterior with { Summary = posterior.Summary with { Notes = ["Updated by the next model."] } };
    }

    public override CircuitForecast Forecast(CircuitPosterior circuit, DateOnly? horizon = null)
    {
        var components = circuit.Components.Select(component => component with { Notes = [ForecastNote] });
        return base.Forecast(circuit with { Components = [.. components] }, horizon);
    }

    public override CircuitAssessment Schedule(CircuitForecast circuit)
    {
        var scheduled = base.Schedule(circuit);
        return scheduled with { Components = [.. scheduled.Components.Select(BringForward)] };
    }

    public override InspectionDesign Design(
        PlantHistory plant,
        DateOnly asOf,
        DesignRequest request,
        Action<double>? progress = null,
        CancellationToken cancel = default
    ) => base.Design(plant, asOf, request, progress, cancel) with { Notes = [Wording] };

    private static ComponentAssessment BringForward(ComponentAssessment component) =>
        component.NextInspection is { } due
            ? component with
            {
                NextInspection = due with { Date = due.Date.AddDays(-100), Reason = Wording },
            }
            : component;
}
