using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Rounds;
using RbiPlatform.History;
using RbiPlatform.History.Rounds;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Rounds;

internal sealed class AssignWorkHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<AssignWork, WorkAssigned>
{
    private const int MostWalls = 2_000;

    public override async Task<WorkAssigned> HandleAsync(AssignWork command, CancellationToken cancellation)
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

        await using var transaction = await writer.BeginAsync(cancellation);
        var register = await HistoryIndex.ComponentsAsync(transaction.Sql, components, cancellation);
        if (components.FirstOrDefault(id => !register.ContainsKey(id)) is { } unknown)
        {
            throw PlantHistory.NoSuchComponent(unknown);
        }

        var work = new AssignmentRequest(title, inspector!.Trim(), [.. components.Distinct()]);
        var assigned = new WorkAssigned($"{Guid.CreateVersion7():N}", work, clock.Stamp(command.By));
        transaction.Append(StreamId.Assignments, assigned);
        return await transaction.CommitAsync(_ => assigned, cancellation);
    }
}

internal sealed class EndAssignmentHandler(HistoryWriter writer, HistoryReader history, TimeProvider clock)
    : CommandHandler<EndAssignment, Receipt>
{
    public override async Task<Receipt> HandleAsync(EndAssignment command, CancellationToken cancellation)
    {
        var assignment = await history.AssignmentAsync(command.Id, cancellation);
        await using var transaction = await writer.BeginAsync(cancellation);
        transaction.Append(StreamId.Assignments, new AssignmentEnded(assignment.Id, clock.Stamp(command.By)));
        return await transaction.CommitAsync(cancellation);
    }
}
