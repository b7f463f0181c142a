using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Fitness;
using RbiPlatform.Assessment.Histories;
using RbiPlatform.Assessment.Versions;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Fitness;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Components;

internal sealed class AcceptFitnessRule : HistoryRule<AcceptFitness, AcceptFitnessRule.State, Receipt>
{
    /// <summary>It forecasts the circuit. A thinner reading that comes meanwhile voids the acceptance by itself.</summary>
    public override bool IsSlow(AcceptFitness command) => true;

    public override async Task<State> LoadAsync(IHistorySource source, AcceptFitness command)
    {
        var register = await source.RegisterAsync([command.Component]);
        var circuit = register.GetValueOrDefault(command.Component)?.Circuit;
        return new State(source.Model, circuit is null ? null : await source.CircuitAsync(circuit));
    }

    public override Decision<Receipt> Decide(State state, AcceptFitness command, Occasion now)
    {
        var id = command.Component;
        var component = state.Circuit?.Components.FirstOrDefault(wall => wall.Details.Id == id)
            ?? throw PlantHistory.NoSuchComponent(id);
        var figures = state.Model.Assess(state.Circuit!, now.Today).Components.First(wall => wall.Id == id);
        var today = state.Circuit!.Equipment.On(now.Today).Complete(component);
        var accepted = AcceptanceRules.Decide(today, figures, command.Request, now.Stamp(command.By));
        var changed = new Dictionary<string, ComponentHistory?> { [id] = component.With(accepted) };
        var then = state.Model.Assess(state.Circuit!.With(changed), now.Today).Components.First(wall => wall.Id == id);
        return then.Acceptance is { Lapsed: null, Doubted: null }
            ? Decision.Record(StreamId.Component(id), accepted)
            : throw new RefusedException(
                $"'{id}' cannot be accepted, because that would lapse at once. {then.Acceptance?.Lapsed ?? then.Acceptance?.Doubted}",
                RefusalKind.Conflict
            );
    }

    /// <param name="Circuit">Of the component. Null if that is not registered.</param>
    internal sealed record State(ModelVersion Model, CircuitHistory? Circuit);
}

internal sealed class WithdrawFitnessRule : HistoryRule<WithdrawFitness, ComponentHistory?, Receipt>
{
    public override void Check(WithdrawFitness command) =>
        Require.Text("The reason for withdrawing the acceptance", command.Reason);

    public override Task<ComponentHistory?> LoadAsync(IHistorySource source, WithdrawFitness command) =>
        source.ComponentAsync(command.Component);

    public override Decision<Receipt> Decide(ComponentHistory? component, WithdrawFitness command, Occasion now)
    {
        if (component?.Accepted is null)
        {
            throw new RefusedException(
                $"'{command.Component}' has no acceptance to withdraw. Check the id.",
                RefusalKind.NotFound
            );
        }

        var withdrawn = new FitnessWithdrawn(command.Reason, now.Stamp(command.By));
        return Decision.Record(StreamId.Component(command.Component), withdrawn);
    }
}
