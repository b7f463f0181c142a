using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Updating;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plans;
using RbiPlatform.Contracts.Results;
using RbiPlatform.EndToEnd.Tests.Coordination;
using RbiPlatform.EndToEnd.Tests.Harness;

namespace RbiPlatform.EndToEnd.Tests.Commands;

public sealed class DraftTests
{
    [Fact]
    public async Task A_draft_never_stores_the_failure_of_a_stage_and_drafts_at_once_get_numbers_of_their_own()
    {
        var model = new FaultyModel { IsBroken = true };
        var setup = InProcessPlatform.Setup(await Shared.NewDatabaseAsync());
        await using var platform = await InProcessPlatform.StartAsync(
            setup with
            {
                Models = new([.. ModelCatalog.Released.Versions, model]),
            }
        );
        await platform.AddWallAsync("A", "C-1");
        await platform.SettleAsync();
        var draft = new DraftPlan(null, null, "test");

        var refusal = await Assert.ThrowsAsync<RefusedException>(() => platform.SendAsync(draft));
        Assert.Equal(RefusalKind.Conflict, refusal.Kind);
        Assert.Matches("^Circuit 'C-1' cannot be computed.*A passing fault", refusal.Message);

        // The live plan shows the failure until the circuit's next change.
        model.IsBroken = false;
        var plans = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => platform.SendAsync(draft)));
        Assert.Equal(DueRule.NotAssessed, (await platform.ComponentAsync("A")).NextInspection!.Rule);
        Assert.Equal(["P-1", "P-2", "P-3"], plans.Select(plan => plan.Id).Order());
        foreach (var plan in plans)
        {
            Assert.Equal(
                0,
                (await platform.Http.GetAsync<ReplayReport>($"/api/v1/plans/{plan.Id}/replay")).Differences
            );
        }
    }

    private sealed class FaultyModel : ModelVersion
    {
        public bool IsBroken { get; set; }

        public override int Number => Newest.Number + 1;

        public override CircuitPosterior Update(CircuitHistory circuit, DateOnly asOf, DateOnly? horizon = null) =>
            IsBroken ? throw new InvalidOperationException("A passing fault.") : base.Update(circuit, asOf, horizon);
    }
}
