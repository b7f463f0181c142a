using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Register;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Components;

internal sealed class SaveComponentHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<SaveComponent, Receipt>
{
    public override async Task<Receipt> HandleAsync(SaveComponent command, CancellationToken cancellation)
    {
        var details = RegisterRows.WithoutMended(command.Details);
        if (RegisterRules.Check(details) is { } problem)
        {
            throw new RefusedException(problem.ToString());
        }

        await using var transaction = await writer.BeginAsync(cancellation);
        if ((await HistoryIndex.ComponentsAsync(transaction.Sql, [details.Id], cancellation)).Count == 0)
        {
            transaction.Append(details.Id, new ComponentRegistered(details, clock.Stamp(command.By)));
        }
        else if (command.MustBeNew)
        {
            throw new RefusedException(
                $"'{details.Id}' is registered already. Choose another id, or edit that component.",
                RefusalKind.Conflict
            );
        }
        else
        {
            Require.Text("The reason for changing the register", command.Reason);
            transaction.Append(
                details.Id,
                new ComponentRevised(details, clock.Today(), command.Reason!, clock.Stamp(command.By))
            );
        }

        return await transaction.CommitAsync(cancellation);
    }
}
