using System.Globalization;
using JasperFx.Events;
using Marten.Events.Aggregation;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Designs;

namespace RbiPlatform.History.Decisions;

/// <summary>A design job as its facts leave it. The long lists of its result stay in its stream.</summary>
/// <param name="Id">The name of its stream.</param>
/// <param name="Number">Rises with each job.</param>
internal sealed record StoredJob(string Id, int Number, bool IsOpen, DesignJob Job)
{
    public const string Prefix = "D-";
}

internal sealed class DesignJobProjection : SingleStreamProjection<StoredJob, string>
{
    public override StoredJob? Evolve(StoredJob? snapshot, string id, IEvent e) => Apply(snapshot, id, (Fact)e.Data);

    /// <param name="id">The name of its stream.</param>
    public static StoredJob? Apply(StoredJob? snapshot, string id, Fact fact)
    {
        if (fact is DesignJobRequested start)
        {
            var key = StreamId.Parse(id).Key;
            var number = int.Parse(key[StoredJob.Prefix.Length..], CultureInfo.InvariantCulture);
            var job = new DesignJob(
                key,
                start.Request,
                start.Position,
                start.AsOf,
                start.Recorded,
                DesignJobState.Queued,
                0
            )
            {
                ModelVersion = start.Model,
            };
            return new StoredJob(id, number, IsOpen: true, job);
        }

        if (snapshot is null)
        {
            return null;
        }

        return snapshot with
        {
            IsOpen = false,
            Job = Ended(snapshot.Job, fact),
        };
    }

    public static DesignJob Ended(DesignJob job, Fact end) => End(job, end) with { Ended = end.Recorded };

    private static DesignJob End(DesignJob job, Fact end) =>
        end switch
        {
            DesignJobFinished done => job with
            {
                State = DesignJobState.Finished,
                Progress = 1,
                Design = WithoutLists(done.Design),
                Campaign = WithoutLists(done.Campaign),
            },
            DesignJobFailed failed => job with { State = DesignJobState.Failed, Failure = failed.Cause },
            DesignJobCancelled => job with { State = DesignJobState.Cancelled },
            _ => throw new NotSupportedException($"This release cannot apply a {end.GetType().Name} to a job."),
        };

    private static InspectionDesign? WithoutLists(InspectionDesign? design)
    {
        if (design is null)
        {
            return null;
        }

        var alarms = design.Alarms is null ? null : design.Alarms with { Inspections = [] };
        return design with { Selected = [], Alarms = alarms };
    }

    private static PlantCampaign? WithoutLists(PlantCampaign? campaign) =>
        campaign is null ? null : campaign with { Items = [], Unmet = [], CoveredByNeighbours = [] };
}
