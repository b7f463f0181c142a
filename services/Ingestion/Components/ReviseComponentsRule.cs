using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fields;
using RbiPlatform.Contracts.Plant;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.Intake;
using RbiPlatform.Intake.Register;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class ReviseComponentsRule
    : HistoryRule<ReviseComponents, Dictionary<string, ComponentDetails>, Receipt>
{
    private const int MostComponents = 10_000;

    public override void Check(ReviseComponents command)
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
    }

    public override Task<Dictionary<string, ComponentDetails>> LoadAsync(
        IHistorySource source,
        ReviseComponents command
    ) => source.RegisterAsync(command.Components);

    public override Decision<Receipt> Decide(
        Dictionary<string, ComponentDetails> register,
        ReviseComponents command,
        Occasion now
    )
    {
        var facts = new List<NewFact>();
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
                facts.Add(
                    NewFact.Of(id, new ComponentRevised(revised, now.Today, command.Reason!, now.Stamp(command.By)))
                );
            }
        }

        return Decision.Record(facts);
    }
}
