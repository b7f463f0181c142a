using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Register;
using RbiPlatform.ServiceDefaults.Hosting;
using RbiPlatform.ServiceDefaults.Messaging;

namespace RbiPlatform.Ingestion.Components;

internal sealed class ReviseComponentsHandler(HistoryWriter writer, TimeProvider clock)
    : CommandHandler<ReviseComponents, Receipt>
{
    private const int MostComponents = 10_000;

    public override async Task<Receipt> HandleAsync(ReviseComponents command, CancellationToken cancellation)
    {
        Require.Text("The reason for changing the register", command.Reason);
        if (
            command.Components is not { Count: > 0 and <= MostComponents }
            || command.Values is null
            || command.Components.Any(string.IsNullOrEmpty)
        )
        {
            throw new RefusedException(
                $"Give from 1 to {MostComponents:N0} components, and the values that they all get."
            );
        }

        await using var transaction = await writer.BeginAsync(cancellation);
        var register = await HistoryIndex.ComponentsAsync(transaction.Sql, command.Components, cancellation);
        foreach (var id in command.Components.Distinct())
        {
            var stored = register.GetValueOrDefault(id) ?? throw PlantHistory.NoSuchComponent(id);
            var revised = RegisterRows.Overlay(stored, command.Values with { Id = id });
            if (RegisterRules.Check(revised) is { } problem)
            {
                throw new RefusedException($"{Problem.Quote(id)}: {problem} No component was changed.");
            }

            if (RegisterRows.Differences(stored, revised).Any())
            {
                transaction.Append(
                    id,
                    new ComponentRevised(revised, clock.Today(), command.Reason!, clock.Stamp(command.By))
                );
            }
        }

        return await transaction.CommitAsync(cancellation);
    }
}
