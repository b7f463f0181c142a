using RbiPlatform.Assessment;
using RbiPlatform.Assessment.Settings;
using RbiPlatform.Assessment.Uncertainty;
using RbiPlatform.Contracts;
using RbiPlatform.Contracts.Commands;
using RbiPlatform.Contracts.Uncertainty;
using RbiPlatform.History;
using RbiPlatform.Ingestion.Recording;
using RbiPlatform.ServiceDefaults.Rules;

namespace RbiPlatform.Ingestion.Uncertainty;

internal sealed class SetFactorRule : HistoryRule<SetFactor, SetFactorRule.State, Receipt>
{
    public override async Task<State> LoadAsync(IHistorySource source, SetFactor command)
    {
        var isName = command.Factor.Circuit?.Contains('\0', StringComparison.Ordinal) == false;
        return new State(await source.SettingsAsync(), isName && await source.HasCircuitAsync(command.Factor.Circuit!));
    }

    public override Decision<Receipt> Decide(State state, SetFactor command, Occasion now)
    {
        FactorRegister.Check(command.Factor, state.Settings);
        return state.HasCircuit
            ? Decision.Record(StreamId.Factors, new UncertaintyFactorSet(command.Factor, now.Stamp(command.By)))
            : throw FactorRegister.NoSuchCircuit(command.Factor);
    }

    internal sealed record State(PlantSettings Settings, bool HasCircuit);
}

internal sealed class CloseFactorRule : HistoryRule<CloseFactor, IReadOnlyList<UncertaintyFactor>, Receipt>
{
    public override void Check(CloseFactor command) =>
        Require.Text("The reason for closing the factor", command.Reason);

    public override async Task<IReadOnlyList<UncertaintyFactor>> LoadAsync(
        IHistorySource source,
        CloseFactor command
    ) => FactorRegister.From(await source.StreamAsync<FactorFact>(StreamId.Factors));

    public override Decision<Receipt> Decide(
        IReadOnlyList<UncertaintyFactor> open,
        CloseFactor command,
        Occasion now
    ) =>
        open.Any(factor => factor.Id == command.Id)
            ? Decision.Record(
                StreamId.Factors,
                new UncertaintyFactorClosed(command.Id, command.Reason, now.Stamp(command.By))
            )
            : throw FactorRegister.NotFound(command.Id);
}
