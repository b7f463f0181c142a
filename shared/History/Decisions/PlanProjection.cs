using System.Globalization;
using JasperFx.Events;
using Marten.Events.Aggregation;
using RbiPlatform.Contracts.Plans;

namespace RbiPlatform.History.Decisions;

/// <summary>A plan as its facts leave it. Its items stay in its stream, since they can run to many megabytes.</summary>
/// <param name="Id">The name of its stream.</param>
/// <param name="Number">Rises with each plan.</param>
internal sealed record StoredPlan(string Id, int Number, Plan Plan)
{
    public const string Prefix = "P-";
}

internal sealed class PlanProjection : SingleStreamProjection<StoredPlan, string>
{
    public override StoredPlan? Evolve(StoredPlan? snapshot, string id, IEvent e) => Apply(snapshot, id, e.Data);

    /// <param name="id">The name of its stream.</param>
    public static StoredPlan? Apply(StoredPlan? snapshot, string id, object fact)
    {
        if (fact is PlanDrafted draft)
        {
            var key = StreamId.Parse(id).Key;
            var number = int.Parse(key[StoredPlan.Prefix.Length..], CultureInfo.InvariantCulture);
            var plan = new Plan(key, draft.Title, draft.Basis, draft.Until, draft.Items, draft.Recorded)
            {
                Factors = draft.Factors,
                Part = draft.Part,
                Shutdown = draft.Shutdown,
                Tasks = draft.Tasks,
                Equipment = draft.Equipment,
                Tables = draft.Tables,
            };
            return new StoredPlan(id, number, plan);
        }

        return snapshot is null ? null : snapshot with { Plan = Advance(snapshot.Plan, fact) };
    }

    private static Plan Advance(Plan plan, object fact) =>
        fact switch
        {
            PlanApproved approval => plan with { Review = approval.Review, Approved = approval.Recorded },
            PlanIssued issue => plan with { Issued = issue.Recorded },
            PlanSuperseded superseded => plan with { Superseded = superseded },
            PlanWithdrawn withdrawn => plan with { Withdrawn = withdrawn },
            _ => plan,
        };
}
