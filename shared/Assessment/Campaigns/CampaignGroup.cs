using RbiPlatform.Assessment.Designs;
using RbiPlatform.Assessment.Updating.DlmModel;
using RbiPlatform.Contracts;
using RbiPlatform.Models.Correlated;
using RbiPlatform.Models.Design;
using RbiPlatform.Models.Design.Campaigns;

namespace RbiPlatform.Assessment.Campaigns;

/// <summary>Components whose readings inform each other: a whole dlm circuit, or one component of any other.</summary>
/// <param name="Failure">Why the circuit could not be assessed, if it could not.</param>
internal sealed record CampaignGroup(IReadOnlyList<CampaignMember> Members, DesignSpace Space, string? Failure = null)
{
    public CampaignCircuit Circuit => new(Space, [.. Members.Select(member => member.Wall)]);

    public static DesignSpace Correlated(DlmFit fit, CampaignMember[] members, CampaignCalendar calendar)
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
