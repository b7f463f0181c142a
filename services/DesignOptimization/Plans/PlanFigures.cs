using Microsoft.Extensions.Logging;
using Npgsql;
using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Campaigns;
using RbiPlatform.Assessment.Plans;
using RbiPlatform.Assessment.Scheduling;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;
using RbiPlatform.Contracts.Messages;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.History;
using RbiPlatform.History.Decisions;
using RbiPlatform.History.Results;
using RbiPlatform.ServiceDefaults.Hosting;

namespace RbiPlatform.DesignOptimization.Plans;

/// <summary>The figures that a replay of a new plan will give. A live result saves computing them, where it is the same.</summary>
internal sealed partial class PlanFigures(
    NpgsqlDataSource database,
    HistoryReader history,
    PlanSourceReader sourceReader,
    PlantCampaignReader campaigns,
    ILogger<PlanFigures> logger
)
{
    /// <param name="terms">Null unless the plan is for a shutdown.</param>
    /// <exception cref="RefusedException">A circuit or the campaign cannot be computed.</exception>
    public async Task<PlanSources> ReadAsync(PlanBasis basis, PlantCampaignTerms? terms, CancellationToken cancellation)
    {
        var components = new List<ComponentAssessment>();
        foreach (var circuit in await history.CircuitKeysAsync(cancellation))
        {
            var assessment = await AssessAsync(circuit, basis, cancellation);
            components.AddRange(assessment.Components);
        }

        var sources = await sourceReader.ReadAsync(history.Model, basis, components, cancellation);
        return terms is null ? sources : sources with { Campaign = await CampaignAsync(terms, basis, cancellation) };
    }

    /// <summary>A live failure is never taken: it may be a stage's own, which no replay would give again.</summary>
    private async Task<CircuitAssessment> AssessAsync(
        RecomputeKey circuit,
        PlanBasis basis,
        CancellationToken cancellation
    )
    {
        var live = await PublishedResults.Proposals.LoadAsync(Sql.On(database), circuit.Key, cancellation);
        if (live?.Version.Model > basis.ModelVersion)
        {
            throw new RefusedException(
                "The platform is being upgraded to a new model version. Draft the plan once every service has it.",
                RefusalKind.Conflict
            );
        }

        var wanted = new ResultVersion(circuit.Position, basis.AsOf, basis.ModelVersion);
        if (circuit.Position <= basis.Position && live?.Version == wanted && live.Value.Summary.Failure is null)
        {
            return live.Value;
        }

        var then = await history.CircuitAsync(circuit.Key, basis.Position, cancellation);
        try
        {
            return history.Model.AssessOrReport(then, basis.AsOf);
        }
        catch (Exception error)
        {
            throw CannotCompute($"Circuit '{circuit.Key}'", error);
        }
    }

    private async Task<PlantCampaign> CampaignAsync(
        PlantCampaignTerms terms,
        PlanBasis basis,
        CancellationToken cancellation
    )
    {
        if (
            await campaigns.ProposedAsync(basis.AsOf, cancellation) is { Current: true, Campaign: { } proposed } live
            && live.Position <= basis.Position
        )
        {
            return proposed;
        }

        var plant = await history.PlantAsync(null, basis.Position, cancellation);
        try
        {
            return history.Model.PlanCampaign(plant, basis.AsOf, terms, cancel: cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException && Refusals.KindOf(error) is null)
        {
            throw CannotCompute("The campaign", error);
        }
    }

    private RefusedException CannotCompute(string what, Exception error)
    {
        LogFailure(what, error);
        return new RefusedException(
            $"{what} cannot be computed, so a plan drafted now could never be replayed: {error.Message} Check its register rows, readings and settings, and draft again. The server's log has the details.",
            RefusalKind.Conflict
        );
    }

    [LoggerMessage(LogLevel.Error, "{What} could not be computed for a plan")]
    private partial void LogFailure(string what, Exception error);
}
