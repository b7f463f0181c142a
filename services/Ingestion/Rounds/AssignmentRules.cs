using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Rounds;

internal sealed class AssignWorkRule : HistoryRule<AssignWork, Dictionary<string, ComponentDetails>, WorkAssigned>
{
    private const int MostWalls = 2_000;

    public override void Check(AssignWork command)
    {
        var (title, inspector, components) = command.Work;
        Require.Text("The title of the work", title, longest: 300);
        Require.Name("The inspector", inspector?.Trim());
        if (components is not { Count: > 0 and <= MostWalls } || components.Any(string.IsNullOrEmpty))
        {
            throw new RefusedException(
                $"Assign from 1 to {MostWalls:N0} walls at a time. Narrow the list with its filters."
            );
        }
    }

    public override Task<Dictionary<string, ComponentDetails>> LoadAsync(IHistorySource source, AssignWork command) =>
        source.RegisterAsync(command.Work.Components);

    public override Decision<WorkAssigned> Decide(
        Dictionary<string, ComponentDetails> register,
        AssignWork command,
        Occasion now
    )
    {
        var (title, inspector, components) = command.Work;
        if (components.FirstOrDefault(id => !register.ContainsKey(id)) is { } unknown)
        {
            throw PlantHistory.NoSuchComponent(unknown);
        }

        var work = new AssignmentRequest(title, inspector.Trim(), [.. components.Distinct()]);
        var assigned = new WorkAssigned($"{now.NewId:N}", work, now.Stamp(command.By));
        return Decision.Record([new NewFact(StreamId.Assignments, assigned)], assigned);
    }
}

internal sealed class EndAssignmentRule : HistoryRule<EndAssignment, List<WorkAssigned>, Receipt>
{
    public override async Task<List<WorkAssigned>> LoadAsync(IHistorySource source, EndAssignment command) =>
        RoundReader.OpenAssignments(await source.StreamAsync<Fact>(StreamId.Assignments));

    public override Decision<Receipt> Decide(List<WorkAssigned> open, EndAssignment command, Occasion now)
    {
        var assignment = RoundReader.Assignment(open, command.Id);
        return Decision.Record(StreamId.Assignments, new AssignmentEnded(assignment.Id, now.Stamp(command.By)));
    }
}
