using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Results;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>Components whose readings inform each other: a whole dlm circuit, or one component of a gamma circuit.</summary>
/// <param name="Failure">Why the circuit could not be assessed, if it could not.</param>
internal sealed record CampaignGroup(IReadOnlyList<CampaignMember> Members, DesignSpace Space, string? Failure = null)
{
    public CampaignCircuit Circuit => new(Space, [.. Members.Select(member => member.Wall)]);

    /// <summary>One circuit's part in a campaign. A circuit that its model refuses is due now, and holds up no other.</summary>
    public static IReadOnlyList<CampaignGroup> Of(ModelVersion model, CircuitHistory circuit, CampaignCalendar calendar)
    {
        var (posterior, fit) = Update(model, circuit, calendar);
        var forecast = model.Forecast(posterior, calendar.Horizon);
        var scheduled = model.Schedule(forecast).Components;
        var inService = Enumerable
            .Range(0, scheduled.Count)
            .Where(index => scheduled[index].NextInspection is not null)
            .ToList();
        var members = InParallel.Map(inService, index =>
        {
            var component = posterior.Components[index];
            var wall = scheduled[index].ThicknessMm is null ? null : component.Belief?.Forecast();
            var member = CampaignMember.Of(
                component,
                wall,
                forecast.Components[index],
                scheduled[index].NextInspection!,
                circuit.Settings,
                calendar
            );
            var isCorrelated = fit is not null && component.Belief is not null;
            return (
                Member: member,
                Alone: isCorrelated
                    ? null
                    : LoneWall.Space(wall, posterior.Summary.MeasurementSdMm ?? 0, member.MinimumVariance, calendar)
            );
        });

        CampaignMember[] together = [.. members.Where(one => one.Alone is null).Select(one => one.Member)];
        var alone = members
            .Where(one => one.Alone is not null)
            .Select(one => new CampaignGroup([one.Member], one.Alone!, posterior.Summary.Failure));
        return together.Length == 0
            ? [.. alone]
            : [new CampaignGroup(together, Correlated(fit!, together, calendar)), .. alone];
    }

    private static (CircuitPosterior Posterior, DlmFit? Fit) Update(
        ModelVersion model,
        CircuitHistory circuit,
        CampaignCalendar calendar
    )
    {
        if (circuit.Settings.Model != "dlm")
        {
            return (model.UpdateOrReport(circuit, calendar.AsOf), null);
        }

        try
        {
            var fit = DlmFit.Of(circuit, calendar.AsOf);
            var components = DlmCircuit.Components(fit, [.. calendar.Shutdowns, calendar.Horizon]);
            return (
                Updater.Update(circuit, calendar.AsOf, _ => new CircuitFit(
                    new CircuitSummary(circuit.Id, "dlm"),
                    components
                )),
                fit
            );
        }
        catch (RefusedException refusal)
        {
            return (Updater.Failed(circuit, calendar.AsOf, refusal.Message), null);
        }
    }

    private static DesignSpace Correlated(DlmFit fit, CampaignMember[] members, CampaignCalendar calendar)
    {
        if (members.Length * calendar.Shutdowns.Count > WallUpdate.LargestBatch)
        {
            throw new RefusedException(
                $"A campaign weighs at most {WallUpdate.LargestBatch:N0} possible readings of one dlm circuit, and '{fit.Evidence.Circuit.Id}' has {members.Length:N0} locations "
                    + $"in each of {calendar.Shutdowns.Count} shutdowns. Plan fewer shutdowns at once, or split the circuit."
            );
        }

        var space = DesignSpace.Of(
            fit.Update.Posterior,
            [.. calendar.Shutdowns.SelectMany(date => DesignScope.Probes(fit, date))],
            DesignScope.Probes(fit, calendar.Horizon)
        );
        return space with
        {
            Variance = [.. space.Variance.Zip(members, (variance, member) => variance + member.MinimumVariance)],
        };
    }
}
