using RbiPlatform.Assessment;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Register;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class SaveComponentRule : HistoryRule<SaveComponent, ComponentDetails?, Receipt>
{
    public override void Check(SaveComponent command)
    {
        if (RegisterRules.Check(RegisterRows.WithoutMended(command.Details)) is { } problem)
        {
            throw new RefusedException(problem.ToString());
        }
    }

    public override async Task<ComponentDetails?> LoadAsync(IHistorySource source, SaveComponent command) =>
        (await source.RegisterAsync([command.Details.Id])).GetValueOrDefault(command.Details.Id);

    public override Decision<Receipt> Decide(ComponentDetails? stored, SaveComponent command, Occasion now)
    {
        var details = RegisterRows.WithoutMended(command.Details);
        var stream = StreamId.Component(details.Id);
        var stamp = now.Stamp(command.By);
        if (stored is null)
        {
            return Decision.Record(stream, new ComponentRegistered(details, stamp));
        }

        if (command.MustBeNew)
        {
            throw new RefusedException(
                $"'{details.Id}' is registered already. Choose another id, or edit that component.",
                RefusalKind.Conflict
            );
        }

        Require.Text("The reason for changing the register", command.Reason);
        return Decision.Record(stream, new ComponentRevised(details, now.Today, command.Reason!, stamp));
    }
}
